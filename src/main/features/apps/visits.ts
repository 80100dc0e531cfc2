import { messageOf } from '../../../common/text.ts';
import { log } from '../../base/log.ts';
import type { Core } from '../../core/core.ts';
import type { KeyHandler } from '../../core/input/key-router.ts';
import { findNamed } from '../../core/scene/scene.ts';
import type { App } from './apps.ts';

const MAX_COUNTDOWN_MS = 20_000;
const SECOND_MS = 1000;
/** A real key comes a moment after the shell's word that there was input. */
const KEY_LAG_MS = 500;

type Dependencies = Pick<Core, 'store' | 'widgets' | 'hooks' | 'profiles' | 'storage' | 'activity'>;

/** From an app's first use until its profile is reset. It outlasts the app's widget. */
interface Visit {
  app: App;
  profile: string;
  /** The last input, or the last time that a video played. */
  activeAt: number;
  timer?: NodeJS.Timeout;
  closeCountdown?: () => void;
}

/** Resets the profile of an app that somebody has used and left. */
export class Visits {
  /** An OK that answers the countdown is not meant for the page beneath. */
  readonly keyHandler: KeyHandler = {
    priority: 90,
    handle: ({ key }) => {
      const isAnswer = key === 'Enter' && performance.now() - this.answeredAt < KEY_LAG_MS;
      this.answeredAt = -Infinity;
      return isAnswer ? Promise.resolve() : undefined;
    },
  };

  private readonly visits = new Set<Visit>();
  private answeredAt = -Infinity;

  constructor(private readonly core: Dependencies) {
    core.activity.on('input', () => {
      for (const visit of this.visits) {
        if (visit.closeCountdown) this.answeredAt = performance.now();
        this.putOff(visit);
      }
    });
    core.storage.on('resetting', (profile) => {
      for (const visit of this.visits) if (visit.profile === profile) this.end(visit);
    });
  }

  noteUse(app: App, profile: string): void {
    const isKnown = (visit: Visit): boolean =>
      visit.app.name === app.name && visit.profile === profile;
    if (app.reset_after_ms === 0 || [...this.visits].some(isKnown)) return;
    const visit = { app, profile, activeAt: performance.now() };
    this.visits.add(visit);
    this.core.profiles.find(profile)?.markResetDue();
    void this.look(visit);
  }

  /** A visitor's data is still erased if the app, or its reset, has left the configuration. */
  follow(apps: ReadonlyMap<string, App>): void {
    for (const visit of this.visits) {
      const app = apps.get(visit.app.name);
      if (app?.reset_after_ms) visit.app = app;
    }
  }

  stop(): void {
    for (const visit of this.visits) this.end(visit);
  }

  private putOff(visit: Visit): void {
    visit.activeAt = performance.now();
    visit.closeCountdown?.();
    visit.closeCountdown = undefined;
  }

  private end(visit: Visit): void {
    this.putOff(visit);
    clearTimeout(visit.timer);
    this.visits.delete(visit);
  }

  private async look(visit: Visit): Promise<void> {
    const { store, widgets, hooks, storage } = this.core;
    // The reset would end every page of the profile, so a video in any of them puts it off.
    const own = widgets
      .all()
      .filter(({ profile, page }) => profile === visit.profile && !page.isPopup);
    const playing = await Promise.all(own.map((widget) => hooks.playsMedia(widget)));
    if (!this.visits.has(visit)) return;
    if (playing.includes(true)) this.putOff(visit);

    const { name, reset_after_ms: afterMs } = visit.app;
    const leftMs = visit.activeAt + afterMs - performance.now();
    if (leftMs <= 0) {
      this.end(visit);
      await storage.reset(visit.profile, 'idle').catch((error: unknown) => {
        log(`The profile ${visit.profile} could not be reset: ${messageOf(error)}`, 'error');
      });
      return;
    }
    const untilCountdownMs = leftMs - Math.min(afterMs / 2, MAX_COUNTDOWN_MS);
    const { id } = findNamed(store.scene, name) ?? {};
    if (untilCountdownMs <= 0 && id !== undefined) {
      const seconds = Math.ceil(leftMs / SECOND_MS);
      visit.closeCountdown = hooks.showNotice(id, { is: 'countdown', seconds });
    }
    const nextMs = untilCountdownMs > 0 ? untilCountdownMs : leftMs % SECOND_MS || SECOND_MS;
    visit.timer = setTimeout(() => void this.look(visit), Math.ceil(Math.min(nextMs, SECOND_MS)));
  }
}
