import { EventEmitter } from 'node:events';
import type { Compositor } from '../../platform/compositor/compositor.ts';
import type { Windows } from '../../platform/electron/windows.ts';
import type { EventHub } from '../events/hub.ts';
import { focusOf } from '../scene/scene.ts';
import type { SceneStore } from '../scene/store.ts';
import type { Widgets } from '../widgets/widgets.ts';
import type { KeyHandler } from './key-router.ts';

interface Dependencies {
  compositor: Compositor;
  windows: Windows;
  widgets: Widgets;
  store: SceneStore;
  events: EventHub;
}

interface Events {
  /** Any input, real or injected. A real device gives at most ten a second. */
  input: [];
  /** The window has had a key, a click, a touch or the wheel. A cursor that only moves is no use. */
  used: [id: number];
  /** A key, a click or a touch has reached no window, since the screen is off. */
  wake: [];
}

/** Knows whether somebody is there, and publishes INPUT_EV_IDLE and INPUT_EV_ACTIVE. */
export class Activity extends EventEmitter<Events> {
  /** Sees each key before any feature, and takes none. */
  readonly keyHandler: KeyHandler;
  private lastInputAt = performance.now();
  private isIdle = false;
  private readonly idleTimer?: NodeJS.Timeout;

  constructor(
    private readonly core: Dependencies,
    idleAfterMs: number,
  ) {
    super();
    const { compositor, windows, widgets, store, events } = core;
    const noteUse = (id: number | undefined): undefined => {
      if (id !== undefined) this.emit('used', id);
    };
    const noteKey = (): undefined => noteUse(focusOf(store.scene));
    this.keyHandler = { priority: 100, handle: noteKey, beforeWindow: noteKey };
    compositor.on('input', this.noteInput).on('pressDropped', () => this.emit('wake'));
    windows.on('created', ({ contents, shellWindow }) => {
      const noteOwner = (): undefined => noteUse(widgets.owning(contents)?.id);
      shellWindow.on('pressed', noteOwner);
      contents.on('input-event', (_event, { type }) => type === 'mouseWheel' && noteOwner());
    });
    if (idleAfterMs === 0) return;
    this.idleTimer = setTimeout(() => {
      this.isIdle = true;
      events.publish('INPUT_EV_IDLE', String(idleAfterMs), { idle_ms: idleAfterMs });
    }, idleAfterMs);
  }

  /** Call it for injected input. */
  readonly noteInput = (): void => {
    const idleMs = Math.round(performance.now() - this.lastInputAt);
    this.lastInputAt = performance.now();
    this.idleTimer?.refresh();
    if (this.isIdle)
      this.core.events.publish('INPUT_EV_ACTIVE', String(idleMs), { idle_ms: idleMs });
    this.isIdle = false;
    this.emit('input');
  };
}
