import { Ready, type VideoProxy } from '../element/proxy.ts';
import { stepCues, type CueEvent } from './cue-steps.ts';

/** The clock can stand still just before a cue, while it waits for the player. */
const MIN_WAIT_MS = 10;
/** A very long wait would overflow the timer. */
const MAX_WAIT_MS = 60_000;

const cuesOf = (list: TextTrackCueList | null): TextTrackCue[] => [...(list ?? [])];

/** Times the cues of an element's text tracks by the player's clock. */
export class Timeline {
  /** In the order of their tracks, and then in each track's own. */
  active: ReadonlySet<TextTrackCue>;

  /** Undefined after a seek. */
  private lastTime?: number;
  private nextTime = Infinity;
  private hasChanged = true;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly proxy: VideoProxy,
    private readonly onStep: () => void,
  ) {
    const { video, signal } = proxy;
    // Chromium may have played the video until now.
    this.active = new Set([...video.textTracks].flatMap((track) => cuesOf(track.activeCues)));
    for (const type of ['load', 'error'])
      video.addEventListener(type, this.handleChange, { capture: true, signal });
    for (const type of ['change', 'addtrack', 'removetrack'])
      video.textTracks.addEventListener(type, this.handleChange, { signal });
    video.addEventListener('ratechange', () => this.update(), { signal });
    signal.addEventListener('abort', () => clearTimeout(this.timer));
  }

  /** Called when a cue or a track may have changed. A script's many changes cost one step. */
  readonly handleChange = (): void => {
    this.hasChanged = true;
    queueMicrotask(() => {
      if (this.hasChanged) this.update();
    });
  };

  /** A player may send a whole film's cues at once, and one that is yet to come needs no step. */
  readonly handleNewCue = ({ startTime }: TextTrackCue): void => {
    if (startTime > this.proxy.currentTime) this.nextTime = Math.min(this.nextTime, startTime);
    else this.handleChange();
  };

  handleEvent(type: string): void {
    if (type === 'seeking') this.lastTime = undefined;
    this.step();
    // The proxy starts its clock after it has emitted.
    queueMicrotask(() => this.setTimer());
  }

  update(): void {
    this.step();
    this.setTimer();
  }

  /** Where each of the track's active cues is in its `cues`. */
  activeIndexesIn(track: TextTrack): number[] {
    if (this.hasChanged) this.update();
    const { cues } = track;
    return [...this.active]
      .filter((cue) => cue.track === track)
      .flatMap((cue) => (cues ? [Array.prototype.indexOf.call(cues, cue)] : []));
  }

  private get isTiming(): boolean {
    const { signal, showsPoster, seeking, readyState, controlInPage } = this.proxy;
    return (
      !signal.aborted && !showsPoster && !seeking && readyState > Ready.NOTHING && !controlInPage
    );
  }

  private step(): void {
    if (!this.isTiming) return;
    const { proxy, lastTime } = this;
    const time = (this.lastTime = proxy.currentTime);
    const isBetweenCues = lastTime !== undefined && lastTime <= time && time < this.nextTime;
    if (isBetweenCues && !this.hasChanged) return;

    const cues = [...proxy.video.textTracks].flatMap((track) => cuesOf(track.cues));
    const { active, events, nextTime } = stepCues(cues, this.active, lastTime, time);
    this.active = new Set(active);
    this.nextTime = nextTime;
    this.hasChanged = false;
    const mustPause = events.some(({ type, cue }) => type === 'exit' && cue.pauseOnExit);
    if (mustPause && !proxy.paused) proxy.pause();
    if (events.length > 0) this.fire(events);
    this.onStep();
  }

  private fire(events: CueEvent<TextTrackCue>[]): void {
    const { proxy } = this;
    const queue = (target: EventTarget | undefined, type: string): void =>
      proxy.queue(() => target?.dispatchEvent(new Event(type)));
    for (const { cue, type } of events) queue(cue, type);
    const changed = new Set(events.map(({ cue }) => cue.track));
    const elements = [...proxy.video.querySelectorAll('track')];
    for (const track of proxy.video.textTracks) {
      if (!changed.has(track)) continue;
      const element = elements.find((one) => one.track === track);
      queue(track, 'cuechange');
      queue(element, 'cuechange');
    }
  }

  private setTimer(): void {
    const { proxy, nextTime } = this;
    clearTimeout(this.timer);
    if (nextTime === Infinity || !this.isTiming || !proxy.clock.isRunning) return;
    const waitMs = (1000 * (nextTime - proxy.currentTime)) / proxy.video.playbackRate;
    this.timer = setTimeout(
      () => this.update(),
      Math.min(Math.max(waitMs + 1, MIN_WAIT_MS), MAX_WAIT_MS),
    );
  }
}
