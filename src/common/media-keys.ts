// The remote's media keys: what each asks for, which media gets it, and the messages about that.

/** The last two are Mullion's own. The others are Media Session's names. */
export const ACTIONS = [
  'play',
  'pause',
  'stop',
  'seekbackward',
  'seekforward',
  'previoustrack',
  'nexttrack',
  'subtitles',
  'audio',
] as const;
export type Action = (typeof ACTIONS)[number];

export const MEDIA_KEYS: ReadonlyMap<string, Action | 'toggle'> = new Map([
  ['MediaPlayPause', 'toggle'],
  ['MediaPlay', 'play'],
  ['MediaPause', 'pause'],
  ['MediaStop', 'stop'],
  ['MediaRewind', 'seekbackward'],
  ['MediaFastForward', 'seekforward'],
  ['MediaTrackPrevious', 'previoustrack'],
  ['MediaTrackNext', 'nexttrack'],
  ['Subtitle', 'subtitles'],
  ['ClosedCaptionToggle', 'subtitles'],
  ['MediaAudioTrack', 'audio'],
] as const);

export const SEEK_STEP_S = 10;
/** A real key repeats 40 times a second, which is more seeks than a player or a viewer can follow. */
export const SEEK_REPEAT_MS = 250;

/** A video or an audio element that the keys could drive. Its times are from Date.now(). */
export interface Candidate {
  isPlaying: boolean;
  /** When it last began or ceased to play, or 0. */
  playedAt: number;
  /** Whether it has ever played with sound. */
  wasHeard: boolean;
  isMuted: boolean;
  loops: boolean;
  /** Of its visible part, in pixels. */
  area: number;
}

/** What one frame has for the keys. */
export interface Survey {
  /** The frame's best. */
  candidate?: Candidate;
  /** When the page itself last played, paused or sought any of its media, or 0. */
  usedAt: number;
  /** The actions that the page has a Media Session handler for. */
  handlers: Action[];
  /** The page's Media Session says that it plays. */
  saysPlaying: boolean;
  isTop: boolean;
}

/** On the port that a frame opens once it has media. The frame answers each with a Survey. */
export type MediaCommand = { is: 'survey' } | { is: 'act'; action: Action };

/** A muted video is a preview beside one that is this many times as large. */
const PREVIEW_RATIO = 4;

export const isPreview = ({ wasHeard, isMuted, loops, area }: Candidate, largest = -1): boolean =>
  !wasHeard && isMuted && (loops || area * PREVIEW_RATIO <= largest);

/** What plays with sound, else what last played, else the largest. Previews come last. */
export function bestOf<One extends { candidate: Candidate }>(all: One[]): One | undefined {
  const films = all.filter(({ candidate }) => !isPreview(candidate));
  const largest = films.reduce((most, { candidate }) => Math.max(most, candidate.area), -1);
  const ranksOf = ({ candidate }: One): number[] => {
    const { isPlaying, isMuted, wasHeard, playedAt, area } = candidate;
    const isFilm = !isPreview(candidate, largest);
    return [isPlaying && !isMuted, isFilm, wasHeard, isPlaying, isFilm ? playedAt : 0, area].map(
      Number,
    );
  };
  const compare = (a: One, b: One): number => {
    const ranks = ranksOf(a);
    return (
      ranksOf(b)
        .map((rank, index) => rank - (ranks[index] ?? 0))
        .find(Boolean) ?? 0
    );
  };
  return all.toSorted(compare)[0];
}
