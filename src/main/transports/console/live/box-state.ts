import { hash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { SceneDescription } from '../../../../common/calls.ts';
import type { BoxState, WindowState } from '../../../../common/console-messages.ts';
import { messageOf, shorten } from '../../../../common/text.ts';
import type { Window } from '../../../../generated/api.ts';
import { log } from '../../../base/log.ts';
import { describeScene } from '../../../core/calls/screen-calls.ts';
import type { Core } from '../../../core/core.ts';
import { NO_BARS } from '../../../core/scene/chrome.ts';
import { pixelsOf, project } from '../../../core/scene/display.ts';
import { findWidget, findWindow, type Scene, type SceneWindow } from '../../../core/scene/scene.ts';
import { processesOf } from '../../../platform/electron/processes.ts';
import { UsageMeter, type Usage } from './usage.ts';

/** Changes that come closer together than this are sent as one. */
const GATHER_MS = 60;
/**
 * The polling interval for what raises no event: a load's start, and a magnified screen's cursor.
 */
const LOOK_MS = 1000;
const MEASURE_MS = 2000;
/** A data URL or a title may be megabytes, and is sent with every change. */
const MAX_TEXT_LENGTH = 2000;

function placeOf({ x, y, width, height, scale }: Window | SceneWindow) {
  return { x, y, width, height, scale };
}

/** How the picture differs from what the calls have set. */
function adjustmentOf(window: Window, shown: Window | SceneWindow = window) {
  const isMoved = !isDeepStrictEqual(placeOf(shown), placeOf(window));
  return {
    movedTo: isMoved ? placeOf(shown) : undefined,
    isWithheld: (window.visible && !shown.visible) || (window.opacity > 0 && shown.opacity === 0),
  };
}

type Watcher = (state: BoxState) => void;

/** Sends the box's state to its watchers. Without any, it does nothing. */
export class BoxWatch {
  private readonly watchers = new Set<Watcher>();
  private meter = new UsageMeter();
  private usage = new Map<number, Usage>();
  private measuredAt = -Infinity;
  private gathering?: NodeJS.Timeout;
  private looking?: NodeJS.Timeout;

  constructor(private readonly core: Core) {
    core.store.on('changed', this.publishSoon);
    core.events.on('sent', this.publishSoon);
  }

  /** Returns a function that removes the watcher. */
  add(watcher: Watcher): () => void {
    this.watchers.add(watcher);
    this.looking ??= setInterval(this.publishSoon, LOOK_MS);
    this.publishSoon();
    return () => {
      this.watchers.delete(watcher);
      if (this.watchers.size > 0) return;
      clearInterval(this.looking);
      this.looking = undefined;
      this.meter = new UsageMeter();
    };
  }

  readonly publishSoon = (): void => {
    if (this.watchers.size === 0) return;
    this.gathering ??= setTimeout(() => void this.refresh(), GATHER_MS);
  };

  private async refresh(): Promise<void> {
    try {
      if (this.watchers.size === 0) return;
      const reply = await describeScene(this.core);
      // Mullion may have begun to stop meanwhile.
      if (this.watchers.size > 0) this.publish(this.describe(reply));
    } catch (error) {
      log(`The console cannot read the scene: ${messageOf(error)}`, 'debug');
    } finally {
      this.gathering = undefined;
    }
  }

  private publish(state: BoxState): void {
    for (const watcher of this.watchers) watcher(state);
  }

  private describe({ windows, cursor, focus }: SceneDescription): BoxState {
    const { store, hooks } = this.core;
    const shown = hooks.adjustScene(store.scene);
    const { display, screen, workspace, magnification: factor } = shown;
    this.measureIfDue(windows);
    return {
      screen,
      pixels: pixelsOf(display),
      viewport: project(display).viewport,
      isConnected: display.isConnected,
      zoom: factor > 1 ? { factor, centre: cursor } : undefined,
      workspace,
      focus,
      windows: windows.map((window) => this.describeWindow(window, shown)),
      health: hooks.health(),
      features: hooks.collect('status'),
    };
  }

  private describeWindow(window: Window, shown: Scene): WindowState {
    const { id, url, title } = window;
    const widget = this.core.widgets.find(id);
    return {
      ...window,
      ...adjustmentOf(window, findWindow(shown, id)),
      url: shorten(url, MAX_TEXT_LENGTH),
      urlDigest: url.length > MAX_TEXT_LENGTH ? hash('sha256', url, 'base64') : undefined,
      title: shorten(title, MAX_TEXT_LENGTH),
      load: widget?.page.status,
      bars: widget && (findWidget(this.core.store.scene, id)?.bars ?? NO_BARS),
      memoryMib: 0,
      ...this.usage.get(id),
    };
  }

  private measureIfDue(windows: Window[]): void {
    if (performance.now() - this.measuredAt < MEASURE_MS) return;
    this.measuredAt = performance.now();
    const processes = windows.map(({ id, pid }): [number, number[]] => {
      const widget = this.core.widgets.find(id);
      return [id, widget ? [...new Set(widget.stack.pages.flatMap(processesOf))] : [pid]];
    });
    this.usage = this.meter.measure(new Map(processes));
  }
}
