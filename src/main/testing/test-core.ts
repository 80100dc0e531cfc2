// The real core, in fake time, over a fake compositor and fake windows. It has no feature.
import { EventEmitter } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { callSpecs } from '../../common/calls.ts';
import { codeName } from '../../common/codes.ts';
import { isSetting } from '../base/setting.ts';
import { createCore } from '../core/create-core.ts';
import { Reconciler } from '../core/reconciler/reconciler.ts';
import { addWidget } from '../core/scene/changes.ts';
import { findWindow } from '../core/scene/scene.ts';
import { coreSettings } from '../core/settings.ts';
import { Counters } from '../core/state/counters.ts';
import { Journal } from '../core/state/journal.ts';
import { DevTools } from '../platform/electron/devtools.ts';
import { ipcMain } from './electron.ts';
import { FakeCompositor, SCREEN } from './fake-compositor.ts';
import { FakeContents } from './fake-contents.ts';
import { captureLog, pass, useFakeTime } from './time-and-log.ts';

export const HOME = 'https://tv.test/';

/** A PageWindow that has drawn as soon as it is asked to. */
class FakeWindow extends EventEmitter {
  readonly devTools;
  readonly background = { set: () => undefined };
  isMapped = false;
  isFocused = false;

  constructor(
    readonly shellWindow,
    readonly contents = new FakeContents(),
  ) {
    super();
    this.devTools = new DevTools(contents, 300);
  }

  get pid() {
    return this.contents.pid;
  }

  setFocused = (isFocused) => (this.isFocused = isFocused);
  untilComposed = async () => undefined;
  untilReadyForKeys = async () => undefined;
  releaseBuffers = async () => void (this.isMapped = false);
  destroy = () => this.contents.destroy();

  present(_area, { isNeeded }): undefined {
    if (isNeeded === this.isMapped) return;
    this.isMapped = isNeeded;
    this.emit(isNeeded ? 'showing' : 'hidden');
  }
}

/** The defaults, but for what is given by keys such as `recovery.retry_ms`. */
function configOf(allSections, given) {
  const config = {};
  for (const [name, section] of allSections.flatMap(Object.entries)) {
    if (isSetting(section)) {
      config[name] = given[name] ?? section.default;
      continue;
    }
    for (const [key, setting] of Object.entries(section))
      (config[name] ??= {})[key] = given[`${name}.${key}`] ?? setting.default;
  }
  return config;
}

/** `sections` are the settings that the feature under test declares. */
export async function startCore(given = {}, sections = {}) {
  useFakeTime();
  const logged = captureLog();
  const runDir = mkdtempSync(join(tmpdir(), 'mullion-unit-'));
  const config = configOf([coreSettings, sections], { 'widgets.keep_spare': false, ...given });
  const journal = new Journal(runDir);
  const supervisor = {
    failures: 0,
    restarts: [],
    startedAt: Date.now(),
    isRendererFallback: false,
    restart: vi.fn(),
  };
  const counters = new Counters(runDir);
  const state = { counters, journal, supervisor, firstScene: (empty) => empty };
  const run = { dir: runDir, data: { path: runDir, profile: runDir }, graphics: {}, journal };
  const core = await createCore(config, new FakeCompositor(), state, run);
  const { store, widgets, compositor, events } = core;

  core.windows.create = (_size, { contents } = {}) =>
    new FakeWindow(compositor.createWindow(), contents);
  core.windows.allowPopup = (_profile, createWindow) => ({ action: 'allow', createWindow });
  const kill = vi.spyOn(process, 'kill').mockImplementation((pid) => {
    const { window } = widgets.all().find(({ window }) => window.contents.pid === pid);
    queueMicrotask(() => window.contents.crash());
    return true;
  });
  const publish = vi.spyOn(events, 'publish');
  onTestFinished(() => {
    kill.mockRestore();
    ipcMain.removeAllListeners();
    rmSync(runDir, { recursive: true });
  });
  await core.profiles.open('default');
  await new Reconciler(core, config.screen.frame_wait_ms).start();

  /** Opens a widget whose server has yet to answer. */
  async function request(options = {}) {
    const id = store.scene.nextId;
    await store.change((scene) => addWidget(scene, { url: HOME, ...options }));
    const widget = widgets.get(id);
    const placed = () => findWindow(store.scene, id);
    return { ...widget, widget, contents: widget.window.contents, placed };
  }

  return {
    ...core,
    logged,
    journal,
    runDir,
    request,

    /** Opens a widget with its page loaded, and forgets the events so far. */
    async open(options = {}) {
      const opened = await request(options);
      opened.contents.serve();
      await pass();
      publish.mockClear();
      return opened;
    },

    /** Opens a popup whose server has yet to answer. Undefined if it is refused. */
    async openPopup(opener, url: string) {
      const allowed = widgets.allowPopup(opener, url);
      if (!allowed) return;
      const contents = new FakeContents();
      allowed.createWindow(contents);
      contents.request(url);
      await pass();
      const popup = widgets.get(opener.id);
      const { shellWindow } = popup.window;
      const draw = () => Object.assign(shellWindow, { drawn: SCREEN }).emit('drawn');
      return { ...popup, contents, draw };
    },

    /** Gives the reply, with its code by name. */
    async call(name: string, request = {}) {
      const spec = callSpecs.get(name);
      const reply = await core.dispatch({ spec, request }, { release: () => undefined });
      return { ...reply, code: codeName(reply.code) };
    },

    /** The events since the last time, each as its short name and its details' values. */
    takeEvents(only = /./): string[] {
      const calls = publish.mock.calls.splice(0).filter(([name]) => only.test(name));
      return calls.map(([name, , details]) =>
        [name.replace(/^\w+?_EV_/, ''), ...Object.values(details)].join(' ').trim(),
      );
    },
  };
}

/** Sends what a preload would, and resolves to the answer that its frame is blocked for. */
export const askFromFrame = (contents, channel: string, query: unknown) =>
  new Promise((answer) => {
    ipcMain.emit(
      channel,
      {
        sender: contents,
        senderFrame: contents.mainFrame,
        set returnValue(value) {
          answer(value);
        },
      },
      query,
    );
  });
