import { expect, test, vi } from 'vitest';
import { updateWidget } from '../../../core/scene/edit.ts';
import { FrameTargets } from '../../../platform/electron/frame-targets.ts';
import { startCore } from '../../../testing/test-core.ts';
import { pass } from '../../../testing/time-and-log.ts';
import { settings } from '../settings.ts';
import { FrameHealth } from './frame-health.ts';

const URL = 'https://ads.test/one';
const PID = 2 ** 23;

/** A page with one frame from another site, whose part and Chromium's the test plays. */
async function framed(given = {}) {
  const core = await startCore(given, settings);
  const { id, widget, window, contents } = await core.open();
  const reloads: string[] = [];
  const frame = {
    url: URL,
    osProcessId: PID,
    isHung: false,
    executeJavaScript: () => new Promise<void>((done) => frame.isHung || done()),
  };
  contents.mainFrame.framesInSubtree.push(frame);
  contents.debugger.sendCommand.mockImplementation(async (method, parameters) => {
    if (method === 'Runtime.callFunctionOn') reloads.push(parameters.arguments[0].value);
    return {
      sessionId: 'own',
      targetInfos: [{ targetId: 'frame', url: frame.url }],
      frameTree: { frame: { id: 'top' } },
      object: { objectId: 'element' },
      result: { value: true },
    };
  });
  Object.assign(window, { frameTargets: new FrameTargets(contents, window.devTools) });
  const health = new FrameHealth(core, core.config.recovery, 2);
  health.follow(widget);

  async function emit(method: string, parameters = {}, session = '') {
    contents.debugger.emit('message', {}, method, parameters, session);
    await pass(1);
  }
  async function crash() {
    Object.assign(frame, { url: '', isHung: false });
    await emit('Inspector.targetCrashed', {}, 'own');
  }
  async function serve(status = 200, url = URL) {
    frame.url = url;
    contents.emit('did-frame-navigate', {}, url, status, '', false, 7);
    await pass(1);
  }
  async function beat(count: number) {
    for (let done = 0; done < count; done++) {
      health.heartbeat();
      await pass();
    }
  }
  const kill = vi.mocked(process.kill).mockReturnValue(true);
  const problems = () => health.problems().map(({ message }) => message);
  await emit('Target.attachedToTarget', { targetInfo: { targetId: 'frame', url: URL } });
  return { core, id, contents, frame, reloads, kill, emit, crash, serve, beat, problems };
}

test('a frame is reloaded at once, after 1 s and after 2 s, and then rests', async () => {
  const { reloads, crash, serve, problems } = await framed();
  for (const [index, waitMs] of [0, 1000, 2000, 300_000].entries()) {
    await crash();
    if (waitMs) await pass(waitMs - 10);
    expect(reloads).toHaveLength(waitMs ? index : 1);
    await pass(10);
    expect(reloads).toHaveLength(index + 1);
    expect(problems()).toEqual(['A frame of widget 1 has crashed.']);
    await serve();
    expect(problems()).toEqual([]);
  }
  await pass(61_000);
  await crash();
  expect(reloads).toHaveLength(5);
});

test('a reload is repeated while the server is down or silent, at the last URL', async () => {
  const { reloads, crash, serve, problems } = await framed();
  const next = 'https://ads.test/two';
  await serve(200, next);
  await crash();
  await serve(503, next);
  await pass(1000);
  await pass(60_000);
  expect(reloads).toEqual([next, next, next]);
  expect(problems()).toHaveLength(1);
  await serve(200, next);
  await pass(600_000);
  expect([reloads.length, problems()]).toEqual([3, []]);
});

test('a load that the page starts in a dead frame is not cut off', async () => {
  const { reloads, emit, crash, serve } = await framed();
  await crash();
  await serve();
  await crash();
  await emit('Page.frameRequestedNavigation', { frameId: 'frame', url: 'https://other.test/' });
  await pass(30_000);
  expect(reloads).toHaveLength(1);
});

test('a dead frame is a problem only while it is there and in sight', async () => {
  const { core, id, reloads, emit, crash, problems } = await framed({ 'recovery.retry_ms': 0 });
  await crash();
  await core.store.change((scene) => updateWidget(scene, id, { visible: false }));
  expect(problems()).toEqual([]);
  await core.store.change((scene) => updateWidget(scene, id, { visible: true }));
  expect(problems()).toHaveLength(1);
  await emit('Target.detachedFromTarget', { sessionId: 'own' });
  expect([reloads, problems()]).toEqual([[], []]);
});

test('a frame is a problem after two missed heartbeats, and is ended after two more', async () => {
  const { core, frame, kill, beat, problems } = await framed();
  await beat(10);
  frame.isHung = true;
  await beat(2);
  expect(problems()).toEqual([]);
  await beat(2);
  expect(problems()).toEqual(['A frame of widget 1 does not respond.']);
  expect(kill).not.toHaveBeenCalled();
  await beat(1);
  expect(kill.mock.calls).toEqual([[PID, 'SIGKILL']]);
  expect(core.takeEvents()).toEqual([]);
});

test('a frame is not blamed for a dialog, a freeze or a stuck GPU process', async () => {
  const { core, id, frame, kill, beat, problems } = await framed();
  frame.isHung = true;
  await core.store.change((scene) => updateWidget(scene, id, { hasDialog: true }));
  await beat(10);
  await core.store.change((scene) => updateWidget(scene, id, { hasDialog: false }));
  const isFrozen = vi.spyOn(core.freezer, 'isFrozen').mockReturnValue(true);
  await beat(10);
  isFrozen.mockRestore();
  core.hooks.running.set('picture', { checkPicture: async () => false });
  await beat(10);
  expect([kill.mock.calls, problems()]).toEqual([[], []]);
});

test('a hung frame is ended as soon as its page is left', async () => {
  const { contents, frame, kill, beat } = await framed();
  frame.isHung = true;
  await beat(3);
  contents.request('https://tv.test/next');
  expect(kill.mock.calls).toEqual([[PID, 'SIGKILL']]);
});
