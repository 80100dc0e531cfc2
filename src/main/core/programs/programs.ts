import { EventEmitter } from 'node:events';
import { sameSize, type Rectangle, type Size } from '../../../common/geometry.ts';
import type { Compositor, ProgramWindow } from '../../platform/compositor/compositor.ts';
import type { ShellWindow } from '../../platform/compositor/shell-window.ts';
import type { EventHub } from '../events/hub.ts';
import { focusWindow, makeFullScreen, removeWindow } from '../scene/changes.ts';
import { update, updateProgram } from '../scene/edit.ts';
import { addProgram, fitDialog, type ProgramPlacement } from '../scene/programs.ts';
import { findProgram, type SceneWindow } from '../scene/scene.ts';
import type { SceneStore } from '../scene/store.ts';
import type { Config } from '../settings.ts';

function matches(pattern: string, appId: string): boolean {
  return pattern.endsWith('*') ? appId.startsWith(pattern.slice(0, -1)) : appId === pattern;
}

/** The first rule that matches the app id. */
function ruleFor({ rules }: Config['programs'], appId: string): ProgramPlacement | undefined {
  return rules.find((rule) => matches(rule.app_id, appId));
}

interface Known {
  id: number;
  /**
   * Undefined once the window is deleted. It stays known, so that it is not added again if it
   * refuses to close.
   */
  shellWindow?: ShellWindow;
  last: ProgramWindow;
  /** The window's rectangle before it asked for the full screen. */
  restored?: Rectangle;
  handleResized?: () => void;
  close?: Claim['close'];
}

/** What a feature knows of its helper program's window. */
interface Claim {
  /** For a window that GStreamer leaves nameless. */
  appId?: string;
  title?: string;
  /** A rule of the configuration overrules this placement, field by field. */
  placement: ProgramPlacement;
  /** For a window that only the feature places, which a rule for `*` must not reach. */
  ignoresRules?: boolean;
  /** False for a window that comes after its cast has ended. */
  isWanted: boolean;
  /** Runs once the window is deleted, in place of the compositor's request to close it. */
  close?: () => void;
}

interface Events {
  /** The window is about to leave the scene, and its program did not close it. */
  died: [id: number];
}

/** Tracks other programs' windows, and applies what they do to the scene. */
export class Programs extends EventEmitter<Events> {
  private readonly known = new Map<string, Known>();
  private expected: Record<string, number> = {};
  private readonly claims = new Map<number, () => Claim>();

  constructor(
    private readonly compositor: Compositor,
    private readonly store: SceneStore,
    private readonly events: EventHub,
    private readonly config: Config['programs'],
  ) {
    super();
  }

  get idsByToken(): Record<string, number> {
    const known = [...this.known].filter(([, { shellWindow }]) => shellWindow);
    return { ...this.expected, ...Object.fromEntries(known.map(([token, { id }]) => [token, id])) };
  }

  /**
   * Call before `watch`. These restored windows leave the scene unless the shell still has them.
   */
  expect(idsByToken: Record<string, number>): void {
    this.expected = idsByToken;
  }

  watch(): void {
    this.compositor.watchPrograms((windows) => this.takeIn(windows));
  }

  /** Returns a function that ends the claim. */
  claim(pid: number, describe: () => Claim): () => void {
    this.claims.set(pid, describe);
    return () => this.claims.delete(pid);
  }

  shellWindowOf(id: number): ShellWindow | undefined {
    return this.find(id)?.shellWindow;
  }

  /** Undefined for a program that is hung, or that did not take the size that it has now. */
  untilResized(id: number, from: Size): Promise<void> | undefined {
    const known = this.find(id);
    known?.handleResized?.();
    if (!known?.last.isResponsive || !sameSize(known.last.size, from)) return;
    return new Promise((resolve) => (known.handleResized = resolve));
  }

  closeAllBut(windows: readonly SceneWindow[]): void {
    for (const known of this.known.values()) {
      const { shellWindow, close } = known;
      if (!shellWindow || windows.some(({ id }) => id === known.id)) continue;
      known.shellWindow = undefined;
      if (close) {
        shellWindow.destroy();
        close();
      } else {
        shellWindow.close();
      }
    }
  }

  private find(id: number): Known | undefined {
    return [...this.known.values()].find((known) => known.id === id);
  }

  private adopt(windows: readonly ProgramWindow[]): void {
    for (const [token, id] of Object.entries(this.expected)) {
      // A new Weston gives the same tokens again.
      const pid = findProgram(this.store.scene, id)?.pid;
      const window = windows.find((one) => one.token === token && one.pid === pid);
      if (window) this.remember(id, window);
      this.store.changeIfOpen(id, (scene) => (window ? scene : removeWindow(scene, id)));
    }
    this.expected = {};
  }

  private remember(id: number, window: ProgramWindow, close?: Claim['close']): void {
    const shellWindow = this.compositor.createWindow(window.token);
    const last = { ...window, isResponsive: true };
    this.known.set(window.token, { id, shellWindow, last, close });
    shellWindow.on('pressed', () => {
      this.store.changeIfOpen(id, (scene) => focusWindow(scene, id));
    });
  }

  private takeIn(windows: readonly ProgramWindow[]): void {
    this.adopt(windows);
    for (const [token, { id, shellWindow }] of this.known) {
      if (windows.some((window) => window.token === token)) continue;
      this.known.delete(token);
      if (shellWindow && !shellWindow.isWithdrawn) this.emit('died', id);
      shellWindow?.destroy();
      this.store.changeIfOpen(id, (scene) => removeWindow(scene, id));
    }
    for (const window of windows) {
      const known = this.known.get(window.token);
      if (!known) this.add(window);
      else if (known.shellWindow) this.follow(known, window);
    }
  }

  private add(window: ProgramWindow): void {
    const claim = this.claims.get(window.pid)?.();
    if (claim?.isWanted === false) return;
    const { appId, title } = { ...window, ...claim };
    const id = this.store.scene.nextId;
    this.remember(id, window, claim?.close);
    const parent = this.known.get(window.parentToken)?.id;
    const isDialog = window.parentToken !== '' && !window.asksFullScreen;
    const rule = { ...claim?.placement, ...(!claim?.ignoresRules && ruleFor(this.config, appId)) };
    const size = this.compositor.mapping.fromPixelSize(window.size);
    void this.store.change((scene) =>
      addProgram(scene, { ...window, appId, title, size, parent, isDialog }, rule),
    );
  }

  private follow(known: Known, window: ProgramWindow): void {
    const { id, last } = known;
    const { title, appId, pid, isResponsive } = window;
    const { mapping } = this.compositor;
    const [size, lastSize] = [mapping.fromPixelSize(window.size), mapping.fromPixelSize(last.size)];
    known.last = window;
    if (!sameSize(window.size, last.size)) known.handleResized?.();
    if (title !== last.title || appId !== last.appId) {
      this.store.changeIfOpen(id, (scene) => updateProgram(scene, id, { title, appId, pid }));
    }

    if (isResponsive !== last.isResponsive) {
      this.events.publishAbout(
        id,
        isResponsive ? 'WIDGET_EV_RECOVERED' : 'WIDGET_EV_UNRESPONSIVE',
        {},
      );
    }

    const sceneWindow = findProgram(this.store.scene, id);
    if (!sceneWindow || sceneWindow.attachment) return;
    if (window.fullScreenRequests !== last.fullScreenRequests) {
      this.setFullScreen(known, sceneWindow, window.asksFullScreen);
    } else if (
      sceneWindow.parent &&
      sameSize(sceneWindow, lastSize) &&
      !sameSize(sceneWindow, size)
    ) {
      this.store.changeIfOpen(id, (scene) =>
        update(scene, id, fitDialog(sceneWindow, size, scene.screen)),
      );
    }
  }

  private setFullScreen(known: Known, sceneWindow: SceneWindow, isWanted: boolean): void {
    const { id, x, y, width, height, fullScreen } = sceneWindow;
    if (isWanted === fullScreen) return;
    if (isWanted) known.restored = { x, y, width, height };
    this.store.changeIfOpen(id, (scene) =>
      isWanted
        ? makeFullScreen(scene, id)
        : update(scene, id, { ...known.restored, fullScreen: false }),
    );
  }
}
