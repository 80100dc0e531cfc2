import type { StreamCue, StreamTrack } from '../../../../common/video-messages.ts';

/** A live stream sends cues without end, so the oldest make way. */
const MAX_CUES = 5000;

const byElement = new WeakMap<EventTarget, StreamSubtitles>();

/** A root's listener for `error`. The page must not see a stream's track fail to load a file. */
export function hideTrackError(event: Event): void {
  const subtitles = event.target && byElement.get(event.target);
  if (!subtitles) return;
  event.stopImmediatePropagation();
  subtitles.restoreCues();
}

/** One of a stream's subtitle tracks. Only a `<track>` gives a TextTrack that can be removed. */
export class StreamSubtitles {
  readonly id: number;

  private readonly element = document.createElement('track');
  private readonly cues = new Map<string, VTTCue>();

  constructor(
    private readonly video: HTMLVideoElement,
    { id, label, language }: StreamTrack,
    private readonly onCue: (cue: VTTCue) => void,
  ) {
    this.id = id;
    Object.assign(this.element, { kind: 'subtitles', label, srclang: language });
    byElement.set(this.element, this);
    this.element.addEventListener('error', hideTrackError, true);
    video.append(this.element);
  }

  get track(): TextTrack {
    return this.element.track;
  }

  get mode(): TextTrackMode {
    return this.element.parentNode === this.video ? this.track.mode : 'disabled';
  }

  /** A player sends a cue again after a seek. */
  addCue({ startTime, endTime, text }: StreamCue): void {
    const key = `${startTime.toFixed(3)} ${endTime.toFixed(3)} ${text}`;
    if (this.cues.has(key)) return;
    const cue = new VTTCue(startTime, endTime, text);
    this.cues.set(key, cue);
    this.insert(cue);
    for (const [oldKey, old] of this.cues) {
      if (this.cues.size <= MAX_CUES) break;
      this.cues.delete(oldKey);
      old.track?.removeCue(old);
    }
  }

  /** Chromium empties a track as it tries to load its file. */
  restoreCues(): void {
    for (const cue of this.cues.values()) if (!cue.track) this.insert(cue);
  }

  remove(): void {
    this.element.remove();
  }

  private insert(cue: VTTCue): void {
    this.track.addCue(cue);
    this.onCue(cue);
  }
}
