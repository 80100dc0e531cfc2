// Logins from the configuration and from URLs, and what reloadConfig does to the policy.
import { readFileSync, writeFileSync } from 'node:fs';
import { Code } from '../src/client/index.ts';
import { trustedCertificate } from './support/authority.ts';
import { eventually, expect, test } from './support/fixtures.ts';
import { behindProxy, Guarded, GuardedProxy, WAYS, waysToAsk } from './support/guarded.ts';
import { descendantsOf } from './support/processes.ts';

const REFUSED = /has refused its login/;

const login = (origin: string, password: string, user = 'ann') =>
  `[network.logins."${origin}"]\nuser = "${user}"\npassword = "${password}"\n`;

function configure(folder: string, ...parts: string[]) {
  writeFileSync(`${folder}/box.toml`, parts.join('\n'));
  return ['--config', `${folder}/box.toml`];
}

test('a login answers each kind of request, at its origin alone', async ({
  start,
  site,
  folder,
}) => {
  const guarded = (isDigest = false) => new Guarded({ login: 'ann:pä ss', isDigest }).start();
  const servers = await Promise.all(WAYS.map((_way, index) => guarded(index % 2 === 1)));
  const [first, second, popup, stranger] = await Promise.all([0, 1, 2, 3].map(() => guarded()));
  const logins = [...servers, first, second, popup].map(({ origin }) => login(origin, 'pä ss'));
  const box = await start(configure(folder, ...logins));
  const id = await box.open(site.page('<p>'));
  const ways = waysToAsk(box, site, id);

  for (const [index, way] of WAYS.entries()) {
    await ways[way](`${servers[index].origin}/a.mp4`);
    expect(servers[index].served, way).toEqual(['/a.mp4']);
  }
  await ways.fetch(`${first.origin}/to?${second.origin}/to?${stranger.origin}/redirected`);
  await ways.fetch(`${first.origin.replace('127.0.0.1', 'localhost')}/other-name`);
  // This one would end Electron 33's main process.
  await ways.socket(`${stranger.origin}/socket`);
  expect([first, second, stranger].map(({ served }) => served.length)).toEqual([1, 1, 0]);
  await box.evaluate(id, `void open('${popup.origin}/popup')`);
  await eventually(() => popup.served).toContain('/popup');
});

test('a wrong password is sent once, and reloadConfig replaces it, also in the cache', async ({
  start,
  site,
  folder,
}) => {
  const server = await new Guarded({ login: 'ann:first' }).start();
  const box = await start(configure(folder, login(server.origin, 'wrong')), { logs: REFUSED });
  const id = await box.open(site.page('<p>'), { profile: 'guest' });
  const ways = waysToAsk(box, site, id);
  const failing = await box.open(site.page('<p>'));
  await box.client.setURL({ id: failing, url: `${server.origin}/page` });
  expect(await box.settled(failing)).toMatchObject({ message: expect.stringContaining('401') });
  await box.client.reload({ id: failing });
  await box.settled(failing);
  for (const way of WAYS) await ways[way](`${server.origin}/a.mp4`);
  expect([server.wrong, server.served]).toEqual([1, []]);

  for (const password of ['first', 'second']) {
    server.options.login = `ann:${password}`;
    configure(folder, login(server.origin, password));
    expect(await box.client.reloadConfig()).toMatchObject({
      applied: [`network.logins."${server.origin}"`],
      needsRestart: [],
    });
    await eventually(() => box.settled(failing)).toMatchObject({ code: Code.SUCCESS });
    await ways.fetch(`${server.origin}/${password}`);
  }
  configure(folder);
  await box.client.reloadConfig();
  await ways.fetch(`${server.origin}/removed`);
  expect([server.wrong, server.served]).toEqual([1, ['/page', '/first', '/second']]);
});

test("a proxy from a PAC URL has its own login, beside the site's", async ({
  start,
  site,
  folder,
}) => {
  const { certificate } = trustedCertificate(folder);
  const proxy = await new GuardedProxy('box:outward').start();
  const plain = await new Guarded({ login: 'ann:inward' }).start();
  const secure = await new Guarded({ login: 'ann:inward', tls: certificate.identity }).start();
  const [http, https] = [plain, secure].map(({ origin }) => behindProxy(origin));
  const pac = site.script(`function FindProxyForURL() { return 'PROXY ${proxy.origin.slice(7)}' }`);
  const box = await start(
    configure(
      folder,
      `[network]\nproxy_pac = "${pac}"\npinned_certificates."${https}" = "${certificate.path}"`,
      login(proxy.origin, 'outward', 'box'),
      login(http, 'inward'),
      login(https, 'inward'),
    ),
  );
  const ways = waysToAsk(box, site, await box.open(site.page('<p>')));
  for (const way of ['fetch', 'socket', 'relay'] as const) {
    for (const origin of [http, https]) {
      await box.client.deleteUserData();
      await ways[way](`${origin}/${way}.mp4`);
    }
  }
  for (const { served } of [plain, secure])
    expect(served).toEqual(['/fetch.mp4', '/socket.mp4', '/relay.mp4']);

  await box.client.deleteUserData();
  const direct = await new Guarded({ login: 'box:outward' }).start();
  await ways.fetch(`${behindProxy(direct.origin)}/`);
  expect([direct.served, plain.wrong, secure.wrong, proxy.wrong]).toEqual([[], 0, 0, 0]);
});

test('passwords in URLs and flags log in, and are in no process list, scene or log', async ({
  start,
  folder,
}) => {
  const [portal, flagged, called] = await Promise.all(
    ['url', 'flag', 'call'].map((name) => new Guarded({ login: `ann:canary@${name}` }).start()),
  );
  const withLogin = ({ origin }: Guarded, name: string) =>
    origin.replace('//', `//ann:canary%40${name}@`);
  const table = `network.logins."${flagged.origin}"`;
  const box = await start(
    [
      ...configure(folder),
      ...['--set', `${table}.user=ann`, `--set=${table}.password=canary@flag`],
      ...['--set', 'log.level=info', withLogin(portal, 'url')],
    ],
    { logs: /: (debug|info): |starting again/ },
  );
  const relative = "fetch('data').then(({ status }) => [status, document.URL])";
  await box.loaded(1);
  expect(await box.evaluate(1, relative)).toEqual([200, `${portal.origin}/`]);
  const id = await box.open(withLogin(called, 'call'));
  expect(await box.evaluate(id, relative)).toEqual([200, `${called.origin}/`]);

  const { pid } = box.launcher.process;
  const commands = [pid, ...descendantsOf(pid!).map((one) => one.pid)].map((one) => {
    try {
      return readFileSync(`/proc/${one}/cmdline`, 'utf8');
    } catch {
      return '';
    }
  });
  expect(commands.join()).toMatch(/supervisor.*--type=renderer/s);
  const scene = JSON.stringify(await box.client.getScene());
  expect([...commands, scene, box.launcher.output].join()).not.toContain('canary');

  // A restarted main process has the arguments too.
  process.kill(box.pidOf('electron'), 'SIGKILL');
  await eventually(() => box.launcher.output).toContain('starting again');
  await eventually(() => box.client.reloadConfig()).toMatchObject({
    applied: [],
    needsRestart: [],
  });
  await box.loaded(id);
  await box.open(flagged.origin);
  await box.open(portal.origin, { profile: 'guest' });
});

test('reloadConfig changes lists, grants and headers in every open profile', async ({
  start,
  site,
  folder,
}) => {
  const box = await start(configure(folder));
  const ids = [
    await box.open(site.page('<p>')),
    await box.open(site.page('<p>'), { profile: 'guest' }),
  ];
  site.page('', '/a');
  const state = `Promise.all([fetch('/a').then(() => 'open', () => 'blocked'),
    navigator.permissions.query({ name: 'camera' }).then(({ state }) => state)])`;
  const change = async (toml: string, wanted: string[]) => {
    configure(folder, toml);
    const reply = await box.client.reloadConfig();
    for (const id of ids) expect(await box.evaluate(id, state)).toEqual(wanted);
    return reply;
  };

  // Pages keep SharedWorker until a restart.
  expect(await change('urls.deny = ["*/a"]', ['blocked', 'denied'])).toMatchObject({
    applied: ['urls.deny'],
    needsRestart: ['urls.deny'],
  });
  await box.client.setURL({ id: ids[1], url: site.url('/a') });
  expect(await box.settled(ids.pop()!)).toMatchObject({ code: Code.ERR_SYSTEM_ERROR });
  ids.push(await box.open(site.page('<p>'), { profile: 'guest' }));
  await change('urls.allow = ["other.example"]', ['blocked', 'denied']);
  const origin = `"${site.url('')}"`;
  const open = `permissions.camera = [${origin}]\nnetwork.headers.${origin}.X-Room = "12"`;
  expect(await change(open, ['open', 'granted'])).toMatchObject({ needsRestart: [] });
  expect(site.headers.get('/a')).toHaveProperty('x-room');
  await change('', ['open', 'denied']);
  expect(site.headers.get('/a')).not.toHaveProperty('x-room');
});
