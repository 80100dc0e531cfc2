import { audioOptions, showSubtitles, subtitleOptions, type TrackOption } from '../tracks/index.ts';

export type TrackKind = 'subtitles' | 'audio';

export const optionsOf = (media: HTMLMediaElement, kind: TrackKind): TrackOption[] =>
  kind === 'audio' ? audioOptions(media) : subtitleOptions(media);

/** After the last subtitles come none, and after the last audio track the first. */
export function cycleTracks(media: HTMLMediaElement, kind: TrackKind): void {
  const options = optionsOf(media, kind);
  const next = options[options.findIndex(({ isSelected }) => isSelected) + 1];
  if (next) next.select();
  else if (kind === 'audio') options[0]?.select();
  else showSubtitles(media);
}
