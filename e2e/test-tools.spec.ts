// testApiClient, testEventClient and mullionctl events. The first drives each C function too.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../scripts/launch.ts';
import { clientProgram } from './support/c-client.ts';
import { recordCalls } from './support/call-recorder.ts';
import { freeEndpoint } from './support/free-endpoint.ts';
import { test as base, eventually, expect } from './support/fixtures.ts';
import { BLUE, field, RED, solid } from './support/pages.ts';
import { Picture } from './support/picture.ts';
import { LONG_FRAME_WAIT } from './support/recording.ts';
import { CALLS, onTheWire } from './support/sample-calls.ts';

const test = base.extend({
  tool: async ({ program }, use) => {
    await use((name: string, endpoint: string, ...args: unknown[]) =>
      program(...clientProgram(`tools/${name}`, args), {
        RPCZ_CHANNEL: endpoint,
        // Without it, a tool gives Mullion only a second to accept its connection.
        ...(!endpoint.endsWith('/nobody') && { RPCZ_TIMEOUT: '60000' }),
      }),
    );
  },
});

test('a script drives a box through the C library @smoke', async ({
  start,
  site,
  tool,
  folder,
}) => {
  const box = await start([...LONG_FRAME_WAIT, '--set', `bridge.origins=${site.url('')}`]);
  const echo = '<script>mullion.onmessage = ({ data }) => mullion.postMessage(data + "!")</script>';
  const [first, second] = [site.page(solid(RED, field() + echo)), site.page(solid(BLUE))];
  const script = `# Saved on Windows.
    events = subscribeToEventService tcp://127.0.0.1:0
    registerOnEvent $events widget loaded
    registerOnEvent $events 2 WIDGET_EV_MESSAGE
    back = newWidgetFullScreen ${second} --layer -1 --focusable=no --background #fff  # below
    wait widget loaded $back
    id = newWidget ${first} 1 2 30 40 10 false
    wait widget loaded $id
    setFullScreen $id
    setSizeAbsolute $id 300 200
    setPositionAbsolute --y 60 $id 50
    setOpacity $id 255
    setVisibility $id true
    setFocus $id
    setURL $id ${second}
    wait widget loaded $id
    goBack $id
    wait widget loaded $id
    goForward $id
    wait widget loaded $id
    goBack $id
    wait widget loaded $id
    wbReload $id
    wait widget loaded $id
    expect SUCCESS isLoaded $id
    deleteUserData
    postMessage $id "it's \\"here\\""
    wait widget message $id
    setVirtualKeyboard off
    setCursorAbsolute 70 70
    setCursorRelative -5 0
    clickCursorRelative 0 -5
    clickCursorAbsolute 60 70
    scrollCursor 0 -30
    sendKey a
    sendKey 0x42
    sendKey left
    sendUTF8Char é
    sendKeyEvent x press Control,Alt
    evaluate $id '[field.value, log.filter((e) => e.type == "click").map((e) => e.x + "," + e.y), log.at(-1).ctrlKey]'
    setCursorState off
    expect INF_IGNORED setCursorAbsolute 1 1
    evaluate $id 'new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))'
    setScreenRotation 180
    setScreenZoom 2 60 70
    setPageZoom $id 1.5
    motion = applyScene "id=$id,scale=0.5,workspace=0 id=$back,opacity=9,above=$id" 20 linear
    expect ERR_INVALID_WIDTH applyScene id=$id,width=0
    setWorkspace 3
    getScene
    setWorkspace 1
    applyScene "id=$id,scale=1 id=$back,opacity=255,layer=-1"
    setScreenZoom 1
    setPageZoom $id 1
    setScreenRotation 0
    screenshot screen.png
    setLocationBarVisibility $back on
    setHistoryNavigationVisibility $back on
    setMenuVisibility $back on
    keyboard = newComponent keyboard 10 300 $back
    expect ERR_INVALID_TYPE reload $keyboard
    interceptKeys Power,AudioVolumeUp
    expect ERR_INVALID_KEY interceptKeys Power,Nothing --releases yes
    interceptKeys
    deleteWidget $back
    unregisterEvent $events widget
    unsubscribeFromEventService $events
    polled = subscribeToEventService ''
    registerOnEvent $polled widi
    notifyEvent widi connection-fail gone '{"a":1}'
    pollEvents $polled
    expect ERR_INVALID_ID attachVideo 1 $id
    expect ERR_INVALID_ID setVideoState 1 inf 2.5 --playing yes`;

  writeFileSync(join(folder, 'script'), `\ufeff${script.replaceAll('\n', '\r\n')}`);
  const run = tool('testApiClient', box.ready.endpoint, '-f', 'script');
  expect(await run.result()).toMatchObject({ status: 0, stderr: '' });
  expect(run.lines.filter((line) => !line.includes('_LOADED'))).toEqual([
    'SUCCESS',
    `category=2 id=10 name=WIDGET_EV_MESSAGE data=2 details={"id":2,"message":"it's \\"here\\"!","origin":"${site.url('')}"}`,
    '["aéB",["15,5","10,10"],true]',
    expect.stringMatching(/^\d/),
    'screen=800x600 cursor=60,70 enabled=0 visible=0 focus=2 workspace=3 pixels=800x600 rotation=180 zoom=2 connected=1',
    expect.stringMatching(
      /^id=2 kind=widget at=50,60 size=300x200 .* state=load(ing|ed) workspace=0 scale=0.5 page_zoom=1.5 pid=[1-9]\d* url=http.*page0 title=$/,
    ),
    expect.stringMatching(
      /^id=1 kind=widget at=0,0 size=800x600 opacity=9 visible=1 focusable=0 full_screen=1 layer=0 /,
    ),
    'category=1 id=-1 name=WIDI_EV_CONNECTION_FAIL data=gone details={"a":1}',
  ]);
  const picture = new Picture(readFileSync(join(folder, 'screen.png')));
  expect(picture.boundsOf(RED)).toEqual({ x: 50, y: 60, width: 300, height: 200 });
  expect(await box.stack()).toEqual([2]);
});

test("testApiClient sends each call's arguments as they were given", async ({ tool }) => {
  // These need a subscription, a file or a list of changes, which the script above has.
  const inScript = /subscribe|register|pollEvents|screenshot|applyScene/;
  const calls = CALLS.filter(({ spec }) => !inScript.test(spec.name));
  using recorder = await recordCalls();
  for (const { spec, request } of calls) {
    const flags = spec.parameters
      .filter(({ name }) => name in request)
      .map(({ name, wireName }) => `--${wireName}=${request[name]}`);
    if (spec.name === 'thumbnail') flags.push('--file=/dev/null');
    const ended = await tool('testApiClient', recorder.endpoint, spec.name, ...flags).result();
    expect(ended, spec.name).toMatchObject({ status: 0, stderr: '' });
  }
  // It may spell out a default.
  expect(recorder.calls).toMatchObject(calls.map(({ spec, request }) => onTheWire(spec, request)));
});

test('testApiClient tells what is wrong, and a prompt carries on where a script stops', async ({
  start,
  tool,
  folder,
}) => {
  const box = await start();
  const api = (...args) => tool('testApiClient', box.ready.endpoint, ...args);
  expect(await api('newWidget', 'about:blank', 0, 0, 9, 9).result()).toEqual({
    status: 0,
    stdout: '1\n',
    stderr: '',
  });
  await box.loaded(1);
  for (const [args, status, message] of [
    [['deleteWidget', 7], 1, 'ERR_INVALID_ID: id 7 is no open widget'],
    [['screenshot', 'no/such.png'], 1, 'cannot write no/such.png'],
    [['expect', 'ERR_INVALID_ID', 'setFocus', 1], 1, 'expected ERR_INVALID_ID, but got SUCCESS'],
    [['wait', 'widget', 'loaded', '--timeout-ms', 1], 1, 'no WIDGET_EV_LOADED came'],
    [['setOpacity', 1, 256], 2, 'opacity must be a number from 0 to 255'],
    [['setOpacity', 1], 2, 'opacity is missing'],
    [['setFocus', 1, 2], 2, "no place for the argument '2'"],
    [['setFocus', '--id'], 2, '--id needs a value'],
    [['setFocus', '--widget', 1], 2, 'no argument --widget'],
    [['setFokus'], 2, "no call 'setFokus'"],
    [['-f', 'absent'], 2, 'cannot read absent'],
  ]) {
    expect(await api(...args).result()).toEqual({
      status,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  }

  const lines =
    'evaluate 1 1+1\nsetFocus $nobody\nevaluate 1 "open\nevaluate 1 2+2\nquit\nevaluate 1 0\n';
  expect(await api().result(lines)).toEqual({
    status: 2,
    stdout: '2\n',
    stderr: 'stdin:2: $nobody is not set.\n',
  });
  const prompted = await api('-i').result(lines);
  expect(prompted).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('quote is not closed'),
  });
  expect(prompted.stdout.replaceAll('mullion> ', '>')).toBe('>2\n>>>4\n>');

  const unanswered = await tool('testApiClient', `ipc://${folder}/nobody`, 'getScene').result();
  expect(unanswered).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Is Mullion running?'),
  });
});

test("testEventClient prints its category's events, and unsubscribes on Ctrl-C", async ({
  box,
  tool,
}) => {
  const url = await freeEndpoint();
  const run = tool('testEventClient', box.ready.endpoint, '-url', url, '-category', 1);
  await eventually(() => run.stderr).toMatch(/Subscribed as.*\n/);
  const subscriberId = Number(/\d+/.exec(run.stderr));
  await box.client.notifyEvent({ category: 0, eventId: 0, data: 'unasked' });
  await box.client.notifyEvent({ category: 1, eventId: 1, data: '12345678' });
  await box.client.notifyEvent({ category: 1, eventId: -1, data: 'a\n\x1b[2J\x9bé' });
  await eventually(() => run.lines).toEqual([
    'category=1 id=1 name=WIDI_EV_CONNECTING data=12345678',
    'category=1 id=-1 name=WIDI_EV_CONNECTION_FAIL data=a\\u000a\\u001b[2J\\u009bé',
  ]);

  // As Mullion's own socket does, it hangs up on what a web page can send.
  await expect(fetch(url.replace('tcp', 'http'), { method: 'POST', body: 'a' })).rejects.toThrow();
  const second = await tool('testEventClient', box.ready.endpoint, '-url', url).result();
  expect(second).toMatchObject({ status: 1, stderr: expect.stringContaining('already in use') });
  expect(await tool('testEventClient', '', '-category', 9).result()).toMatchObject({ status: 2 });

  run.child.kill('SIGINT');
  expect(await run.ended).toBe(0);
  await box.answers('unsubscribeFromEventService', { subscriberId }, 'ERR_INVALID_ID', /has ended/);
});

test('a middleware that is killed again and again, each time on a new port, always gets a place', async ({
  start,
  tool,
}) => {
  const box = await start(['--set', 'limits.subscribers=3']);
  for (let life = 0; life < 12; life++) {
    const run = tool('testEventClient', box.ready.endpoint, '-category', 0);
    await eventually(() => run.stderr).toContain('\n');
    expect(run.stderr).toContain('Subscribed as');
    run.child.kill('SIGKILL');
    await run.ended;
  }
});

test('mullionctl events follows them as text or JSON lines', async ({ start, program }) => {
  const box = await start();
  const ctl = (...args) =>
    program(`${ROOT}bin/mullionctl`, args, { RPCZ_CHANNEL: box.ready.endpoint });
  const [text, json] = [ctl('events'), ctl('events', '--json', '--count=2', 'widi', 'CLOSED')];
  await eventually(() => text.stderr + json.stderr).toMatch(/Following.*Following/s);
  const { id } = await box.client.newWidgetFullScreen({ url: 'about:blank' });
  await box.loaded(id);
  await box.client.deleteWidget({ id });
  await box.client.notifyEvent({ category: 1, eventId: 2, data: 'a\x1b', details: '{"aB":1}' });

  expect(await json.ended).toBe(0);
  expect(json.lines.map((line) => JSON.parse(line))).toEqual([
    { name: 'WIDGET_EV_CLOSED', category: 2, event_id: 5, data: '1', details: { id: 1 } },
    { name: 'WIDI_EV_READY', category: 1, event_id: 2, data: 'a\x1b', details: { aB: 1 } },
  ]);
  await eventually(() => text.lines.slice(-2)).toEqual([
    'WIDGET_EV_CLOSED 1 {"id":1}',
    'WIDI_EV_READY a\\u001b {"aB":1}',
  ]);
  text.child.kill('SIGINT');
  expect(await text.ended).toBe(0);
  expect(await ctl('events', 'lodaed').result()).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"lodaed"'),
  });

  const subscriber = (await ctl('subscribeToEventService', '').result()).stdout.trim();
  await ctl('registerOnEvent', subscriber, 'widi').result();
  await ctl('notifyEvent', 1, 'connection-fail', 'why').result();
  expect((await ctl('pollEvents', subscriber).result()).stdout).toBe(
    'WIDI_EV_CONNECTION_FAIL why\n',
  );
});
