import type { StreamTrack, ToFrame } from '../../../../common/video-messages.ts';
import type { AudioTrackListener } from '../../hooks.ts';
import type { VideoProxy } from '../element/proxy.ts';
import { queueTask } from '../element/tasks.ts';
import { StreamSubtitles } from './stream-subtitles.ts';

/** Each element's `audioTracks`, once the page has asked for that. */
export const audioListeners = new WeakMap<HTMLMediaElement, AudioTrackListener>();

interface Choice {
  uri: string;
  /** 0 until the page has chosen. */
  audio: number;
  subtitles: number;
  mode: TextTrackMode;
}

/** A video that has moved into the page may get a player again. */
const keptChoices = new WeakMap<HTMLMediaElement, Choice>();

/** The audio and subtitle tracks that the player lists, and which of them it is to play. */
export class StreamTracks {
  audio: StreamTrack[] = [];
  /** The id of the audio track that is heard. */
  enabledAudio = 0;

  /** The one whose mode was set last comes first. */
  private subtitles: StreamSubtitles[] = [];
  private choice: Choice;

  constructor(
    private readonly proxy: VideoProxy,
    private readonly onCue: (cue: VTTCue) => void,
  ) {
    const { video, signal, offer } = proxy;
    const kept = keptChoices.get(video);
    keptChoices.delete(video);
    this.choice = kept?.uri === offer.uri ? kept : this.noChoice();
    for (const type of ['change', 'removetrack'])
      video.textTracks.addEventListener(type, () => this.followModes(), { signal });
    signal.addEventListener('abort', () => {
      if (proxy.controlInPage) keptChoices.set(video, this.choice);
      this.clear();
    });
  }

  handleMessage(message: ToFrame): void {
    // The element has gone on to its next <source>.
    if (this.choice.uri !== this.proxy.offer.uri) this.clear();
    if (message.is === 'cue')
      this.subtitles.find(({ id }) => id === message.trackId)?.addCue(message.cue);
    else if (message.is === 'track' && message.track.kind === 'audio') this.addAudio(message.track);
    else if (message.is === 'track') this.addSubtitles(message.track);
  }

  selectAudio(id: number): void {
    const track = this.audio.find((one) => one.id === id);
    if (!track || id === this.enabledAudio) return;
    this.enabledAudio = this.choice.audio = id;
    this.emit('change', track);
    this.sendChoice();
  }

  /** Plyr leaves each track `hidden` that it has ever shown, and sets that again to return to it. */
  handleModeSet(track: TextTrack): void {
    this.subtitles.sort((a, b) => Number(b.track === track) - Number(a.track === track));
    queueMicrotask(() => this.followModes());
  }

  /** A track that is known already is from a new hand-off, whose player knows of no choice. */
  private addAudio(track: StreamTrack): void {
    const { id, selected } = track;
    const isNew = !this.audio.some((one) => one.id === id);
    const isChosen = id === this.choice.audio;
    const wasEnabled = this.enabledAudio;
    if (isChosen || (this.choice.audio === 0 && (selected || wasEnabled === 0)))
      this.enabledAudio = id;
    if (isNew) {
      this.audio.push(track);
      this.emit('addtrack', track);
    }
    if (wasEnabled !== 0 && wasEnabled !== this.enabledAudio) this.emit('change', track);
    if (isChosen && !selected) this.sendChoice();
  }

  private addSubtitles(track: StreamTrack): void {
    const isChosen = track.id === this.choice.subtitles;
    if (!this.subtitles.some(({ id }) => id === track.id)) {
      const added = new StreamSubtitles(this.proxy.video, track, this.onCue);
      if (isChosen) added.track.mode = this.choice.mode;
      this.subtitles.push(added);
    }
    if (isChosen) this.sendChoice();
  }

  /** A player sends the cues of only one track. */
  private followModes(): void {
    if (this.subtitles.length === 0) return;
    const { id = 0, mode = 'disabled' } =
      this.subtitles.find((one) => one.mode === 'showing') ??
      this.subtitles.find((one) => one.mode === 'hidden') ??
      {};
    const isOther = id !== this.choice.subtitles;
    Object.assign(this.choice, { subtitles: id, mode });
    if (isOther) this.sendChoice();
  }

  private sendChoice(): void {
    const { audio, subtitles } = this.choice;
    this.proxy.control({ action: 'tracks', audio_track: audio, subtitle_track: subtitles });
  }

  private emit(type: Parameters<AudioTrackListener>[0], track: StreamTrack): void {
    const fire = audioListeners.get(this.proxy.video)?.(
      type,
      track.id,
      track.label,
      track.language,
    );
    if (fire) queueTask(fire);
  }

  private noChoice(): Choice {
    return { uri: this.proxy.offer.uri, audio: 0, subtitles: 0, mode: 'disabled' };
  }

  private clear(): void {
    for (const subtitles of this.subtitles.splice(0)) subtitles.remove();
    for (const track of this.audio.splice(0)) this.emit('removetrack', track);
    this.enabledAudio = 0;
    this.choice = this.noChoice();
  }
}
