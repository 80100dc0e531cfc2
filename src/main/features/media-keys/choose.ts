import { bestOf, isPreview, type Action, type Survey } from '../../../common/media-keys.ts';

export interface Surveyed extends Survey {
  widget: number;
}

export interface Choice<Frame> {
  frame: Frame;
  action: Action;
  /** The choice is a preview, which any other widget's film comes before. */
  isWeak: boolean;
}

/** Which frame is to do what. Undefined if none has media, or a handler for the key. */
export function choose<Frame extends Surveyed>(
  wanted: Action | 'toggle',
  frames: Frame[],
): Choice<Frame> | undefined {
  const best = bestOf(
    frames.flatMap((frame) => (frame.candidate ? { frame, candidate: frame.candidate } : [])),
  );
  const isWeak = best !== undefined && isPreview(best.candidate);
  // A page may handle the keys for a player that it embeds. An advert's frame may not take them.
  const sessions =
    best && !isWeak
      ? frames.filter(
          ({ widget, isTop, candidate }) => widget === best.frame.widget && isTop && !candidate,
        )
      : frames.toSorted((a, b) => Number(b.isTop) - Number(a.isTop));
  const handling = (action: Action): Frame | undefined =>
    [...(best ? [best.frame] : []), ...sessions].find(({ handlers }) => handlers.includes(action));

  const hasSession = (handling('play') ?? handling('pause')) !== undefined;
  const isPlaying =
    handling('pause')?.saysPlaying === true ||
    (best?.candidate.isPlaying === true && !(isWeak && hasSession));
  const action = wanted === 'toggle' ? (isPlaying ? 'pause' : 'play') : wanted;
  const frame = handling(action);
  if (frame) return { frame, action, isWeak: false };
  return best && { frame: best.frame, action, isWeak };
}
