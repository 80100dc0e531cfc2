import type { DetailsOf } from '../../../common/events.ts';
import { isDue } from '../../base/schedule.ts';
import type { Core } from '../../core/core.ts';
import type { KeyHandler } from '../../core/input/key-router.ts';
import { changeDisplay } from '../../core/scene/display.ts';
import { isInSight } from '../../core/scene/sight.ts';
import type { Config } from './settings.ts';

export type Cause = DetailsOf<'SYSTEM_EV_SCREEN_POWER_CHANGED'>['cause'];

export interface SavedPower {
  /** Why the screen is as it is. */
  cause: Cause;
  /** Whether it was within `screen.on_hours` at the last look. */
  isDue: boolean;
}

const MINUTE_MS = 60_000;
/** How long a screen that a viewer has woken outside its hours stays on without input. */
const AFTER_HOURS_MS = 5 * MINUTE_MS;
/** Nothing tells when a video stops, so one that keeps the screen on is looked at this often. */
const LOOK_MS = 5000;
/** Above all other handlers, so that the key that wakes the screen does nothing else. */
const PRIORITY = 110;

/** Decides when the screen goes off and on. */
export class Power {
  readonly state: SavedPower;
  private idleTimer?: NodeJS.Timeout;
  private hoursTimer?: NodeJS.Timeout;
  /** Tells one wait for input from the next. */
  private waits = 0;

  constructor(
    private readonly core: Core,
    private readonly config: Config,
    saved?: SavedPower,
  ) {
    this.state = saved ?? { cause: 'configuration', isDue: this.isDue };
    core.activity.on('input', () => this.awaitIdle()).on('wake', () => this.wake());
  }

  get isOn(): boolean {
    return this.core.store.scene.display.isOn;
  }

  private get isDue(): boolean {
    return this.config.screen.on_hours?.some((hours) => isDue(hours, Date.now())) ?? true;
  }

  readonly keyHandler: KeyHandler = {
    priority: PRIORITY,
    handle: ({ key }, isRepeat) => {
      if (!this.isOn) return this.takeKey(isRepeat);
      if (key !== 'Power' || !this.config.screen.power_key) return;
      return isRepeat ? Promise.resolve() : this.set(false, 'input');
    },
    // A key with modifiers is offered only here.
    beforeWindow: ({ action }, isRepeat) =>
      this.isOn || action === 'up' ? undefined : this.takeKey(isRepeat),
    divertedKeys: () => (this.config.screen.power_key ? ['Power'] : []),
  };

  /** The cause holds even if the screen is so already, as a call's does over a viewer's. */
  async set(isOn: boolean, cause: Cause): Promise<void> {
    const { store, saveSoon } = this.core;
    const staysPowered = this.config.screen.off_mode === 'black';
    this.state.cause = cause;
    const changed = store.change((scene) => changeDisplay(scene, { isOn, staysPowered }));
    this.awaitIdle();
    saveSoon();
    await changed;
  }

  /** Makes the screen as the configuration says for this moment. */
  applyConfiguration(): Promise<void> {
    this.state.isDue = this.isDue;
    return this.set(this.config.screen.on && this.state.isDue, 'configuration');
  }

  /** Call it at the start, and when the settings have changed. */
  watch(): void {
    this.followHours();
    this.awaitIdle();
  }

  /** Nothing tells when the clock is set, so the hours are read each minute. */
  followHours(): void {
    clearTimeout(this.hoursTimer);
    if (!this.config.screen.on_hours) return;
    this.hoursTimer = setTimeout(() => this.followHours(), MINUTE_MS - (Date.now() % MINUTE_MS));
    if (this.isDue === this.state.isDue) return;
    this.state.isDue = !this.state.isDue;
    void this.set(this.state.isDue, 'schedule');
  }

  stop(): void {
    this.waits++;
    clearTimeout(this.idleTimer);
    clearTimeout(this.hoursTimer);
  }

  private async takeKey(isRepeat: boolean): Promise<void> {
    const { wake_on_input: wakes } = this.config.screen;
    if (wakes && !isRepeat) await this.set(true, 'input');
  }

  private wake(): void {
    if (!this.isOn) void this.takeKey(false);
  }

  private awaitIdle(): void {
    const { cause, isDue } = this.state;
    const afterMs =
      this.config.screen.off_after_ms || (cause === 'input' && !isDue ? AFTER_HOURS_MS : 0);
    const wait = ++this.waits;
    const look = async (wasWatched: boolean): Promise<void> => {
      const isWatched = this.isOn && (await this.isWatched());
      if (wait !== this.waits || !this.isOn) return;
      if (isWatched) this.idleTimer = setTimeout(() => void look(true), Math.min(afterMs, LOOK_MS));
      else if (wasWatched) this.awaitIdle();
      else await this.set(false, 'idle');
    };
    clearTimeout(this.idleTimer);
    if (afterMs > 0) this.idleTimer = setTimeout(() => void look(false), afterMs);
  }

  private async isWatched(): Promise<boolean> {
    const { hooks, widgets, store } = this.core;
    if (hooks.all('keepsScreenOn').some((keeps) => keeps())) return true;
    const inSight = widgets.all().filter(({ id }) => isInSight(store.scene, id));
    return (await Promise.all(inSight.map((widget) => hooks.playsMedia(widget)))).includes(true);
  }
}
