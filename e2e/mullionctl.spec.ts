import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../scripts/launch.ts';
import { callSpecs } from '../src/common/calls.ts';
import { eventually, expect, test } from './support/fixtures.ts';
import { dataUrl, field, RED, solid } from './support/pages.ts';
import { Picture } from './support/picture.ts';
import { run } from './support/processes.ts';

const mullionctl =
  (endpoint: string) =>
  (...args: unknown[]) =>
    run(`${ROOT}bin/mullionctl`, args.map(String), { RPCZ_CHANNEL: endpoint });

test('it takes arguments in the C order or by name, and prints the output alone', async ({
  start,
  folder,
}) => {
  const box = await start();
  const ctl = mullionctl(box.ready.endpoint);
  const page = dataUrl(solid(RED, field()));
  expect(await ctl('newWidget', page, 10, 20, 300, 200)).toEqual({
    status: 0,
    stdout: '1\n',
    stderr: '',
  });
  await box.loaded(1);
  await ctl('setPositionAbsolute', '--y', 60, 1, '--x=50');
  await box.shows(RED, { x: 50, y: 60, width: 300, height: 200 });

  for (const key of ['a', '0x42', 67, 'left', 'backspace']) await ctl('sendKey', key);
  await ctl('sendUTF8Char', 'é');
  await ctl('sendKeyEvent', 'x', '--modifiers', 'Control,Alt');
  expect((await ctl('evaluate', 1, 'field.value')).stdout).toBe('"aéC"\n');

  const file = join(folder, 'screen.png');
  expect(await ctl('screenshot', file)).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(new Picture(readFileSync(file)).boundsOf(RED)).toMatchObject({ x: 50, y: 60 });
  expect(await ctl('thumbnail', file, 160)).toEqual({ status: 0, stdout: '', stderr: '' });
  // A JPEG's start, and its frame's header with the width.
  expect(readFileSync(file).toString('hex')).toMatch(/^ffd8ff.*ffc0001108.{4}00a0/);
  expect((await ctl('thumbnail', file, 15)).stderr).toContain('width must be from 16 to 1280');

  expect(
    (await ctl('applyScene', 'id=1,x=70', 'id=1,y=80,full_screen=no', 1, 'linear')).stdout,
  ).toBe('1\n');
  await box.shows(RED, { x: 70, y: 80, width: 300, height: 200 });
  expect((await ctl('applyScene', '[{"id": 1, "scale": 0.5}]')).stdout).toBe('');
  expect(await box.window(1)).toMatchObject({ scale: 0.5 });

  await ctl('setCursorRelative', -10, -20);
  const scene = JSON.parse((await ctl('getScene', '--json')).stdout);
  expect(scene).toMatchObject({
    code: 0,
    cursor: { x: 390, y: 280 },
    windows: [{ id: 1, full_screen: false }],
  });
});

test("the scene is a table, in which a page's title stays text", async ({ start, site }) => {
  const box = await start();
  const url = site.page('<p>', '/news');
  const id = await box.open(url, { x: 5, y: 6, width: 70, height: 80 });
  await box.evaluate(id, 'document.title = "News\\u009b2J"');
  await eventually(async () => (await box.window(id)).title).toContain('News');
  expect((await mullionctl(box.ready.endpoint)('getScene')).stdout.split('\n')).toEqual([
    'Screen 800x600, cursor at 400,300 (not drawn yet)',
    'Windows, from the bottom up:',
    'ID  KIND    AT   SIZE   OPACITY  LAYER  WORKSPACE  STATE    TITLE         URL',
    `1   widget  5,6  70x80  255      0      1          focused  News\\u009b2J  ${url}`,
    '',
  ]);
});

test('a failure has its message and its own exit status', async ({ box, folder }) => {
  const ctl = mullionctl(box.ready.endpoint);
  for (const [args, status, message] of [
    [['deleteWidget', 7], 1, 'ERR_INVALID_ID: id 7 is no open widget'],
    [['screenshot', join(folder, 'no/such.png')], 1, 'no such file'],
    [['setOpacity', 1], 2, 'setOpacity needs opacity'],
    [['setOpacity', 1, '0.5'], 2, 'opacity must be a whole number'],
    [['setVisibility', 1, 'maybe'], 2, 'visible must be true or false'],
    [['reload', 1, 2], 2, 'no place for the argument "2"'],
    [['applyScene', 'id=1,colour=3'], 2, 'changes has no field "colour"'],
    [['applyScene', 'id=1,x=left'], 2, 'x must be a whole number'],
    [['applyScene', '[{'], 2, 'is no JSON'],
    [['applyScene', 300], 2, 'changes must be like id=1,x=0'],
    [['newWidgett'], 2, 'Did you mean newWidget?'],
    [['getScene', '--timeout', 'soon'], 2, 'timeout'],
    [['getScene', '--endpoint', 'nonsense'], 3, 'Cannot connect to nonsense'],
    [['getScene', '--endpoint', `ipc://${folder}/nobody`], 3, 'Nothing answers at ipc://'],
  ] as const) {
    expect(await ctl(...args)).toEqual({
      status,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  }
  const failed = await ctl('--json', 'deleteWidget', 7);
  expect([failed.status, JSON.parse(failed.stdout).code]).toEqual([1, -11]);
  expect(await ctl('sendKey', 'ok')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^INF_IGNORED/),
  });
});

test('--help lists the calls, and explains one', async () => {
  const ctl = mullionctl('');
  expect((await ctl('--help')).stdout).toContain('  setOpacity ');
  const { stdout } = await ctl('setOpacity', '--help');
  expect(stdout.replace(/\s+/g, ' ')).toContain(callSpecs.get('setOpacity')!.doc);
});
