import { overlayUrl } from '../../../../common/video-messages.ts';
import { CUE_LIMITS, type CuePicture, type TextRun } from '../../../../common/video-cues.ts';
import type { VideoProxy } from '../element/proxy.ts';

export const isForReading = ({ kind }: TextTrack): boolean =>
  kind === 'subtitles' || kind === 'captions';

const isShown = (cue: TextTrackCue): cue is VTTCue =>
  cue.track?.mode === 'showing' && isForReading(cue.track) && 'getCueAsHTML' in cue;

function runsOf(cue: VTTCue, max: number): TextRun[] {
  const walker = document.createTreeWalker(cue.getCueAsHTML(), NodeFilter.SHOW_TEXT);
  const runs: TextRun[] = [];
  while (runs.length < max && walker.nextNode()) {
    const { data: text, parentElement } = walker.currentNode as Text;
    const tags = (['b', 'i', 'u', 'rt'] as const).filter((tag) => parentElement?.closest(tag));
    runs.push({ text, tags });
  }
  return runs;
}

/** Of the cues and their text, only as much as a picture may have. */
function describe(cues: VTTCue[]): CuePicture['cues'] {
  let room = CUE_LIMITS.characters;
  let runsLeft = CUE_LIMITS.runs;
  return cues.slice(0, CUE_LIMITS.cues).map((cue) => {
    const { line, snapToLines, position, size, align, vertical } = cue;
    const runs = runsOf(cue, runsLeft);
    runsLeft -= runs.length;
    for (const run of runs) {
      run.text = run.text.slice(0, room);
      room -= run.text.length;
    }
    return { runs, line, snapToLines, position, size, align, vertical };
  });
}

export function drawCues(proxy: VideoProxy, active: Iterable<TextTrackCue>): void {
  const { card, videoWidth, videoHeight } = proxy;
  const picture: CuePicture = {
    cues: describe([...active].filter(isShown)),
    ratio: videoWidth > 0 && videoHeight > 0 ? videoWidth / videoHeight : undefined,
    bottom: card.controlsHeight,
  };
  card.setOverlay('cues', picture.cues.length > 0 ? overlayUrl('cues', picture) : undefined);
}
