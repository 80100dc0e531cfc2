// A handed-off video's text and audio tracks: its add-on, the page's hooks, and a way to choose one.
import type { FindTrack, TrackHooks } from '../../hooks.ts';
import type { AddOn } from '../element/add-ons.ts';
import type { VideoProxy } from '../element/proxy.ts';
import { drawCues, isForReading } from './cue-picture.ts';
import { audioListeners, StreamTracks } from './stream-tracks.ts';
import { Timeline } from './timeline.ts';

export { hideTrackError } from './stream-subtitles.ts';

interface Tracks {
  timeline: Timeline;
  stream: StreamTracks;
}

/** Weak, since a page may drop an element without ending its video. */
const handedOff = new WeakMap<HTMLMediaElement, Tracks>();
const elements = new Set<WeakRef<HTMLMediaElement>>();

export function tracksAddOn(proxy: VideoProxy): AddOn {
  const { video, signal } = proxy;
  const draw = (): void => drawCues(proxy, timeline.active);
  const timeline = new Timeline(proxy, draw);
  proxy.card.onControlsHeight = draw;
  const stream = new StreamTracks(proxy, timeline.handleNewCue);
  const reference = new WeakRef(video);
  handedOff.set(video, { timeline, stream });
  elements.add(reference);
  signal.addEventListener('abort', () => {
    handedOff.delete(video);
    elements.delete(reference);
  });
  return {
    handleEvent(type) {
      timeline.handleEvent(type);
      if (type === 'resize') draw();
    },
    handleMessage(message) {
      if (signal.aborted) return;
      stream.handleMessage(message);
      timeline.update();
    },
  };
}

function allHandedOff(): (Tracks & { media: HTMLMediaElement })[] {
  return [...elements].flatMap((reference) => {
    const media = reference.deref();
    const tracks = media && handedOff.get(media);
    if (!tracks) elements.delete(reference);
    return tracks ? [{ ...tracks, media }] : [];
  });
}

function locate(find: FindTrack): (Tracks & { track: TextTrack }) | undefined {
  for (const tracks of allHandedOff()) {
    const track = tracks.media.textTracks[find(tracks.media)];
    if (track) return { ...tracks, track };
  }
  return undefined;
}

export const trackHooks = (hasAudioTracks: boolean): TrackHooks => ({
  cuesChanged() {
    for (const { timeline } of allHandedOff()) timeline.handleChange();
  },
  trackModeSet(find) {
    const found = locate(find);
    found?.timeline.handleChange();
    found?.stream.handleModeSet(found.track);
  },
  readActiveCues(find, add) {
    const found = locate(find);
    for (const index of found?.timeline.activeIndexesIn(found.track) ?? []) add(index);
    return found !== undefined;
  },
  hasAudioTracks: () => hasAudioTracks,
  watchAudioTracks(media, listener) {
    audioListeners.set(media, listener);
    for (const { id, label, language } of handedOff.get(media)?.stream.audio ?? [])
      listener('addtrack', id, label, language);
  },
  readAudioTrack: (media) => handedOff.get(media)?.stream.enabledAudio,
  selectAudioTrack: (media, id) => handedOff.get(media)?.stream.selectAudio(id),
});

/** A track as the viewer is offered it. */
export interface TrackOption {
  label: string;
  language: string;
  isSelected: boolean;
  select: () => void;
}

/** Shows this track alone, or no subtitles. */
export function showSubtitles(media: HTMLMediaElement, shown?: TextTrack): void {
  for (const track of [...media.textTracks].filter(isForReading)) {
    if (track === shown) track.mode = 'showing';
    else if (track.mode === 'showing') track.mode = 'disabled';
  }
}

/** Both the page's and the stream's. It serves a video that plays in the page too. */
export const subtitleOptions = (media: HTMLMediaElement): TrackOption[] =>
  [...media.textTracks].filter(isForReading).map((track) => ({
    label: track.label,
    language: track.language,
    isSelected: track.mode === 'showing',
    select: () => showSubtitles(media, track),
  }));

export function audioOptions(media: HTMLMediaElement): TrackOption[] {
  const stream = handedOff.get(media)?.stream;
  return (stream?.audio ?? []).map(({ id, label, language }) => ({
    label,
    language,
    isSelected: id === stream?.enabledAudio,
    select: () => stream?.selectAudio(id),
  }));
}
