import { readFileSync, readlinkSync } from 'node:fs';
import { eventually, expect, test } from '../support/fixtures.ts';
import { asOrdinaryUser, NOBODY } from '../support/ordinary-user.ts';
import { field, RED, solid } from '../support/pages.ts';
import { descendantsOf, run } from '../support/processes.ts';

test("files of the profile that are read-only or root's are repaired, with a warning", async ({
  start,
  site,
  folder,
}) => {
  const options = { ...asOrdinaryUser(folder), logs: /Files in/ };
  const [url, profile] = [site.page('<p>'), `${folder}/kept/profile-v1`];
  const visit = async (name) => {
    const box = await start(['--data-dir', `${folder}/kept`], options);
    const script = `localStorage.${name} = document.cookie = '${name}=1; max-age=999';
      [document.cookie.replaceAll('=1', '').split('; ').sort(), Object.keys(localStorage).sort()]`;
    const stored = await box.evaluate(await box.open(url), script);
    await box.launcher.stop();
    return [stored.map((names) => names.join('')), box.launcher.output];
  };
  const spoil = (command) => run('sh', ['-c', `cd ${profile} && ${command}`]);
  await visit('a');
  await spoil('chmod -R a-w *');
  expect(await visit('b')).toEqual([['ab', 'ab'], expect.stringMatching(/were read-only/)]);
  await spoil('chown -R root * && chmod -R a+rX *');
  expect(await visit('c')).toEqual([['abc', 'abc'], expect.stringMatching(/replaced by copies/)]);
  await spoil('chown root Cookies && chmod 600 Cookies');
  expect(await visit('d')).toEqual([['d', 'abcd'], expect.stringMatching(/set aside.*: Cookies/)]);
  expect(await visit('e')).toEqual([['de', 'abcde'], expect.not.stringMatching(/warning: Files/)]);
});

test("an ordinary user runs it on X11, with Chromium's sandbox on", async ({
  xvfb,
  start,
  folder,
}) => {
  const box = await start(['--backend', 'x11'], asOrdinaryUser(folder, { DISPLAY: xvfb }));

  const id = await box.open(solid(RED, field('')), { x: 100, y: 100, width: 300, height: 200 });
  await box.shows(RED, { x: 100, y: 100, width: 300, height: 200 });
  await box.client.clickCursorAbsolute({ x: 150, y: 120 });
  await box.client.sendKey({ key: 0x61 });
  await run(
    'xdotool',
    ['search', '--sync', '--class', 'weston', 'windowfocus', '--sync', 'key', 'b'],
    { DISPLAY: xvfb },
  );
  await eventually(() => box.evaluate(id, 'field.value')).toBe('ab');

  const { pid } = await box.window(id);
  const status = readFileSync(`/proc/${pid}/status`, 'utf8');
  expect(status).toMatch(new RegExp(`^Uid:\\s+${NOBODY}\\s`, 'm'));
  expect(status).toMatch(/^Seccomp:\s+2$/m);
  expect(readlinkSync(`/proc/${pid}/ns/net`)).not.toBe(readlinkSync('/proc/self/ns/net'));
  const lasting = descendantsOf(box.launcher.process.pid!).filter(
    ({ name }) => name === 'electron',
  );
  for (const child of lasting) {
    expect(readFileSync(`/proc/${child.pid}/cmdline`, 'utf8')).not.toContain('--no-sandbox');
  }
});
