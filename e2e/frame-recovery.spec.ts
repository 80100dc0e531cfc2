// A frame in another process that crashes, hangs or grows comes back, and its page goes on.
import { eventually, expect, test } from './support/fixtures.ts';
import { MARK, markedProcesses } from './support/frame-processes.ts';
import { keyboardIs } from './support/keyboard.ts';
import { BLUE, field, GREEN, RED, solid } from './support/pages.ts';
import { Viewer } from './support/viewer.ts';

const [YELLOW, CYAN] = ['#ffff00', '#00ffff'];
const PAGE_EVENTS = ['LOAD_FAILED', 'CRASHED', 'UNRESPONSIVE'].map((name) => `WIDGET_EV_${name}`);
const logs = /A frame of widget \d+ has/;

const at = (column: number) => ({ x: 200 * column, y: 0, width: 200, height: 100 });
const frame = (column: number, attributes: string) =>
  `<iframe style="position:fixed;top:0;left:${200 * column}px;width:200px;height:100px;border:0" ${attributes}></iframe>`;

/** Tells the page of each of its loads, and runs what the page sends. */
const framed = (colour: string, name: string, body = '') =>
  solid(
    colour,
    `${body}<script>onload = () => top.postMessage({ type: 'load', name: '${name}' }, '*');
    onmessage = ({ data }) => eval(data)</script>`,
  );
const loadsOf = async (box, id) =>
  [...new Set((await box.events(id, 'load')).map(({ name }) => name))].sort();
const problemsOf = async (box) =>
  (await box.client.getHealth()).problems.filter(({ kind }) => kind === 'frame_failed');

test('killed frames of each kind come back as they were, until the reloads are used up @frames', async ({
  start,
  site,
}) => {
  const box = await start(['--set', 'recovery.reloads=1'], { logs });
  const methods: string[] = [];
  const posted = site.route('/posted', ({ method }, response) => {
    methods.push(method!);
    response.writeHead(200, { 'content-type': 'text/html' }).end(framed(BLUE, 'posted'));
  });
  const moved = site.foreignPage(framed(GREEN, 'moved', MARK + field('')));
  const first = site.foreignPage(`<script>location.replace('${moved}#part')</script>`);
  const outer = site.foreignPage(frame(0, `src="${site.page(framed(YELLOW, 'nested'))}"`));
  const written = framed(CYAN, 'written', MARK).replaceAll('"', '&quot;');
  const html = `${frame(0, `id=first src="${first}"`)} ${frame(1, 'name=answer')}
    ${frame(3, `sandbox=allow-scripts srcdoc="${written}"`)} <div id=host></div>
    <form id=form method=post target=answer action="${posted.replace('127.0.0.1', 'localhost')}"></form>
    <script>
      form.submit();
      host.attachShadow({ mode: 'closed' }).innerHTML = '${frame(2, `src="${outer}"`)}';
      Object.defineProperty(HTMLIFrameElement.prototype, 'contentWindow', { value: null });
    </script>`;
  const id = await box.open(site.page(solid(RED, html)));
  const names = ['moved', 'nested', 'posted', 'written'];
  await eventually(() => loadsOf(box, id)).toEqual(names);
  const received = await box.collect(...PAGE_EVENTS);
  const entries = await box.evaluate(id, 'log.length = 0, history.length');
  const kill = async () => {
    for (const pid of await markedProcesses(box, 2)) process.kill(pid, 'SIGKILL');
  };

  await box.evaluate(
    id,
    `frames[0].postMessage('field.focus(); top.postMessage({ type: "ready" }, "*")', '*')`,
  );
  await eventually(() => box.events(id, 'ready')).toHaveLength(1);
  await eventually(() => box.evaluate(id, 'document.activeElement.id')).toBe('first');
  await new Viewer(box).press('ok');
  await keyboardIs(box, 'open');
  await kill();
  await eventually(() => loadsOf(box, id)).toEqual(names);
  await keyboardIs(box, 'closed');
  for (const [column, colour] of [GREEN, BLUE, YELLOW, CYAN].entries())
    await box.shows(colour, at(column));
  expect(methods.join()).toMatch(/^POST(,GET)+$/);
  expect(site.requests.filter((path) => first.endsWith(path))).toHaveLength(1);
  expect(site.headers.get('/posted')).toMatchObject({ 'sec-fetch-site': 'cross-site' });
  expect(await box.evaluate(id, 'history.length')).toBe(entries);
  await eventually(() => problemsOf(box)).toEqual([]);

  await box.evaluate(id, `frames[0].postMessage('alert(1)', '*')`);
  await eventually(async () => (await box.picture()).boundsOf(RED)).toBeUndefined();
  await box.evaluate(id, 'log.length = 0');
  await kill();
  await eventually(async () => (await box.picture()).boundsOf(RED)).toBeDefined();
  await eventually(() => problemsOf(box)).toMatchObject([{ id }]);
  await box.evaluate(id, `document.body.replaceChildren()`);
  await eventually(() => problemsOf(box)).toEqual([]);
  expect(await loadsOf(box, id)).toEqual([]);
  expect(received).toEqual([]);
});

test('a frame that loops, or grows past the cap, is ended alone and reloaded', async ({
  start,
  site,
}) => {
  const flags = ['--set', 'recovery.hang_ms=4000', '--set', 'memory.page_mb=250'];
  const box = await start(flags, { logs });
  const url = site.foreignPage(framed(GREEN, 'frame'));
  const id = await box.open(site.page(solid(RED, frame(0, `src="${url}"`))));
  await eventually(() => loadsOf(box, id)).toHaveLength(1);
  await box.evaluate(id, 'window.mark = 1');

  for (const fault of ['for (;;);', 'self.held = new Uint8Array(3e8).fill(1)']) {
    await box.evaluate(id, `log.length = 0, frames[0].postMessage('${fault}', '*')`);
    await expect.poll(() => loadsOf(box, id), { timeout: 60_000 }).toHaveLength(1);
  }
  await box.shows(GREEN, at(0));
  expect(await box.evaluate(id, 'window.mark')).toBe(1);
  await eventually(() => problemsOf(box)).toEqual([]);
});
