import type { ClientRequest, Session, WebContents } from 'electron';
import type { Notice } from '../../common/built-in-pages.ts';
import type { SceneDescription } from '../../common/calls.ts';
import type { ConfigStatus } from '../../common/fleet.ts';
import type { Finding, Health } from '../../common/health.ts';
import type { PreloadSettings } from '../../common/ipc.ts';
import type { Login } from '../base/url.ts';
import type { RequestFilters } from '../platform/sessions/request-filters.ts';
import type { Handlers } from './api/handlers.ts';
import type { KeyHandler, KeyInput } from './input/key-router.ts';
import type { Surface, WindowKind } from './reconciler/window-kind.ts';
import type { Scene } from './scene/scene.ts';
import type { Place } from './widgets/configured.ts';
import type { Widget, WidgetChrome } from './widgets/widget.ts';

/** What a source of configuration has just now. */
export interface Offer {
  source: string;
  /** TOML. An empty one takes the source's layer away, and without one the last holds. */
  text?: Uint8Array;
  /** Takes the place of `text` for as long as it is offered. */
  staged?: Uint8Array;
}

/** The texts that are laid over the configuration's file. */
export interface ConfigLayers {
  /** Call it each time that the sources have been reached, with or without news. */
  offer: (offers: readonly Offer[]) => void;
  status: () => ConfigStatus;
}

/** A page whose picture is kept. */
export interface KeptPage {
  /** The name of its app or playlist. */
  owner: string;
  url: string;
  profile: string;
  /** Where it shows at the start, if it does. */
  start?: Place & { opacity?: number };
}

/** What a feature that has started offers to the core. Add a hook when a feature needs it. */
export interface Running<Saved = unknown> {
  calls?: Partial<Handlers>;

  /** Kinds of window, by the `type` of the components that they show. */
  windowKinds?: Record<string, WindowKind>;
  /** The bars and dialogs over widgets' pages. Only one feature may have this. */
  chrome?: WidgetChrome;
  /** Shows a short notice over a widget. Returns the function that takes it away early. */
  showNotice?: (id: number, notice: Notice) => () => void;
  /** Derives what is shown from the stored scene, so that there is nothing to put back. */
  adjustScene?: (scene: Scene) => Scene;
  /** Changes or adds to the surfaces of a widget's pages, in each change of the scene. */
  adjustSurfaces?: (widget: Widget, surfaces: Surface[]) => Surface[];
  /** Publishes the events that follow from a change of the scene, after the core's. */
  publishChange?: (scene: Scene, previous: Scene) => void;
  /** Throws the caller's error to refuse a new widget or component. */
  checkNewWindow?: () => void;
  /** While this holds, nothing is made ahead of its use. */
  isMemoryLow?: () => boolean;
  /** Gives some memory back. It runs again and again while too little is left. */
  freeMemory?: () => void;

  keyHandlers?: KeyHandler[];
  /** Follows a key that goes to the focused window, if any. Resolves to true if the feature used it. */
  onKeyToWindow?: (input: KeyInput, delivered: Promise<unknown>) => Promise<boolean>;
  /** Whether the widget's page is a TV app, though the widget is not marked as one. */
  isTvApp?: (widget: Widget) => boolean;
  /** A call that injects input waits for this before it replies. */
  afterInput?: () => Promise<unknown>;

  /** Runs for each session of pages, before any page uses it. */
  onSession?: (session: Session, requests: RequestFilters) => void | Promise<void>;
  /** Runs for each window of a widget: its first, one that replaces that, and each popup. */
  onWidget?: (widget: Widget) => void;
  /** Whether the widget plays a video or sound that somebody may follow, unlike a muted loop. */
  playsMedia?: (widget: Widget) => Promise<boolean>;
  /** Whether somebody may be watching what is no widget's video, such as a cast. */
  keepsScreenOn?: () => boolean;
  /** Whether a hidden widget must neither be frozen nor hibernate. */
  keepsAwake?: (widget: Widget) => boolean;
  /** Whether the widget's document at that URL is a viewer of Mullion's, as a PDF's is. */
  isViewer?: (widget: Widget, url: string) => boolean;
  preloadSettings?: Partial<PreloadSettings>;
  blocksUrl?: (url: string) => boolean;
  /** Judges, and reports, what the main process or a player fetches for a frame of that origin. */
  blocksRequest?: (url: string, contents: WebContents, origin: string) => Promise<boolean>;
  /** Has the operator's logins, and then the URL's own, answer a request of the main process's. */
  logIn?: (request: ClientRequest, url: string, own?: Login) => void;
  /** URLs from the operator. Pages may read the local files beside these. */
  trustedUrls?: string[];

  /** What is wrong just now. It is read after each change of the scene, and after `noteHealth`. */
  problems?: () => Finding[];
  /** Runs when some feature's problems may have changed. */
  onHealthNoted?: () => void;
  /** Resolves once a new frame has got to Weston: to false if some part was stuck meanwhile. */
  checkPicture?: () => Promise<boolean>;
  /** The judgement of all features' problems. Only one feature may have this. */
  health?: () => Health;

  /** The apps that launchApp can open. */
  apps?: () => { name: string; url: string }[];
  /** The pages that have `keep_picture`, in the order in which they open. */
  keptPages?: () => KeptPage[];
  /** Lays its page's kept picture over the widget. Returns false if there is none. */
  showKeptPicture?: (widget: Widget) => boolean;
  /** The feature's fields of getScene's reply. */
  sceneFields?: () => Partial<SceneDescription>;
  /** Plain JSON for the console to show. */
  status?: () => unknown;
  /**
   * Returns plain JSON that survives a crash. It runs after every call and change, so keep it
   * small.
   */
  save?: () => Saved;

  /**
   * Opens what the configuration shows from the start. It runs once the scene is restored, and also
   * if there was none to restore.
   */
  populate?: (isRestored: boolean) => Promise<unknown>;
  /**
   * Runs after reloadConfig has put new values of live settings into the configuration. A value
   * that has not changed is still the same object. It must not fail for settings that are verified.
   */
  onReload?: () => unknown;
  /** Runs after every `onReload`, for a feature that reads the others' hooks. */
  onReloaded?: () => unknown;
  /** Runs when the time zone of `Date` has changed. */
  onTimeZone?: () => void;
  /** Whether a change to a live setting or table, such as `profiles.guest`, must wait all the same. */
  needsRestart?: (name: string) => boolean;
  /** The live settings that have been applied, but hold in full only after a restart. */
  appliedInPart?: () => string[];
  /** It is there from before any feature starts, if some feature has `configSources`. */
  layers?: ConfigLayers;
  /** Runs when the layers' status may have changed. */
  onLayersChanged?: () => void;

  /** Runs once the scene is restored and saved. A transport starts to take calls here. */
  open?: () => void;
  /** A transport's address, which the ready line names. */
  endpoint?: string;
  /**
   * Takes calls from Mullion's own programs on a socket file, with no keys and outside the limit of
   * subscribers, until Mullion stops.
   */
  listenPrivately?: (path: string, onCall: (name: string) => void) => Promise<void>;
  /** The reverse of `open`. What happens from here on is not saved. */
  close?: () => void;
  stop?: () => unknown;
}

/** The features that have started, by their names in the list. */
export class Hooks {
  readonly running = new Map<string, Running>();

  /** Every feature's hook of that name. */
  all<Name extends keyof Running>(name: Name): NonNullable<Running[Name]>[] {
    return [...this.running.values()]
      .map((feature) => feature[name])
      .filter((hook) => hook !== undefined);
  }

  /** What each feature that has the hook gives, by the feature's name. */
  collect(name: 'save' | 'status'): Record<string, unknown> {
    return Object.fromEntries(
      [...this.running].map(([feature, hooks]) => [feature, hooks[name]?.()]),
    );
  }

  adjustScene(stored: Scene): Scene {
    return this.all('adjustScene').reduce((scene, adjust) => adjust(scene), stored);
  }

  /** Shows nothing in a build that has no feature for notices. */
  showNotice(id: number, notice: Notice): (() => void) | undefined {
    return this.all('showNotice')[0]?.(id, notice);
  }

  /** A page waits for a stuck GPU process, so it is to blame for a hang only if this gives true. */
  async checkPicture(): Promise<boolean> {
    return (await this.all('checkPicture')[0]?.()) ?? true;
  }

  /** Undefined in a build that has no feature for health. */
  health(): Health | undefined {
    return this.all('health')[0]?.();
  }

  apps(): { name: string; url: string }[] {
    return this.all('apps').flatMap((apps) => apps());
  }

  async playsMedia(widget: Widget): Promise<boolean> {
    return (await Promise.all(this.all('playsMedia').map((plays) => plays(widget)))).includes(true);
  }

  keepsAwake(widget: Widget): boolean {
    return this.all('keepsAwake').some((keeps) => keeps(widget));
  }

  /** Resolves to false if neither a window nor a feature has had the key. */
  async followKey(input: KeyInput, delivered: Promise<boolean>): Promise<boolean> {
    const uses = this.all('onKeyToWindow').map((follow) => follow(input, delivered));
    return (await Promise.all([delivered, ...uses])).includes(true);
  }

  async afterInput(): Promise<void> {
    await Promise.all(this.all('afterInput').map((wait) => wait()));
  }
}
