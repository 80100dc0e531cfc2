import { readFileSync, writeFileSync } from 'node:fs';
import { ROOT } from '../scripts/launch.ts';
import { Key } from '../src/client/index.ts';
import { eventually, expect, SCREEN, test } from './support/fixtures.ts';
import { dataUrl, RED, solid } from './support/pages.ts';
import { Picture } from './support/picture.ts';
import { run } from './support/processes.ts';

// Two demos that start at once would race for the console's port and for the screenshot's file.
test.describe.configure({ mode: 'default' });

/** What `npm start` runs once set-up is through. */
const DEMO = {
  command: ['node', '--import', 'tsx', `${ROOT}scripts/start.ts`],
  logs: /^(?!mullion:|Mullion is ready)/,
} as const;

async function screenshotOf(box) {
  await eventually(() => box.launcher.output).toContain('Ctrl-C');
  return new Picture(readFileSync(/^Screenshot: (.*)$/m.exec(box.launcher.output)![1]));
}

test('the demo is a portal that the remote drives, with a notification that comes and goes', async ({
  start,
}) => {
  const box = await start(['--size', '1280x720'], DEMO);
  const picture = await screenshotOf(box);
  expect(new Set([100, 400, 640, 900].map((x) => picture.colour(x, 300))).size).toBe(4);
  const { focus, windows } = await box.client.getScene();
  expect(windows.map(({ title }) => title)).toEqual(['Portal', 'Weather', 'Live', 'Notification']);
  expect(windows[1].opacity).toBeLessThan(255);

  const selected = () =>
    box.evaluate(focus, 'document.querySelector("[aria-selected=true]").textContent');
  const detailsHidden = () => box.evaluate(focus, 'document.getElementById("details").hidden');
  const first = await selected();
  await box.client.sendKey({ key: Key.RIGHT });
  await eventually(selected).not.toBe(first);
  await box.client.sendKey({ key: Key.OK });
  await eventually(detailsHidden).toBe(false);
  await box.client.sendKey({ key: Key.BACK });
  await eventually(detailsHidden).toBe(true);

  const commands = box.launcher.output.match(/(?<=^ {2})bin\/mullionctl.*/gm)!;
  expect(commands.length).toBeGreaterThan(2);
  for (const command of commands)
    expect(await run('sh', ['-c', command])).toMatchObject({ status: 0 });

  await eventually(() => box.window(windows[3].id)).toMatchObject({ visible: false });
  await eventually(() => box.window(windows[3].id)).toMatchObject({ visible: true });
  expect(await box.focus()).toBe(focus);
});

test('red slides to the live workspace, and green makes that a picture-in-picture', async ({
  start,
}, testInfo) => {
  const box = await start(['--size', '1280x720'], DEMO);
  await screenshotOf(box);
  const { id } = (await box.client.getScene()).windows.find(({ title }) => title === 'Live')!;
  const ends = await box.client.subscribe('WIDGET_EV_ANIMATION_DONE');
  const steps = [
    [Key.RED, 2, { scale: 1, workspace: 2 }],
    [Key.GREEN, 1, { scale: 0.28, workspace: 0 }],
    [Key.GREEN, 1, { scale: 1, workspace: 2 }],
    [Key.GREEN, 1, { scale: 0.28, opacity: 255 }],
    [Key.RED, 2, { scale: 1, workspace: 2 }],
    [Key.RED, 1, { scale: 1, workspace: 2 }],
  ] as const;
  for (const [index, [key, workspace, live]] of steps.entries()) {
    await box.client.sendKey({ key });
    await ends.waitFor('WIDGET_EV_ANIMATION_DONE', ({ details }) => details.id === id);
    await eventually(() => box.window(id)).toMatchObject(live);
    expect(await box.client.getScene()).toMatchObject({ workspace });
    writeFileSync(testInfo.outputPath(`${index}.png`), (await box.picture()).bytes);
  }
});

test('given a URL, it shows that instead', async ({ start }) => {
  const box = await start([dataUrl(solid(RED))], DEMO);
  expect((await screenshotOf(box)).boundsOf(RED)).toEqual(SCREEN);
  expect(await box.stack()).toEqual([1]);
});
