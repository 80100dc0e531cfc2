// Draws subtitles as Chromium does. The picture's viewport is the video element's box.
import * as z from 'zod';
import {
  CUE_LIMITS,
  type CuePicture,
  type DrawnCue,
  type TextRun,
} from '../../../../common/video-cues.ts';
import { escapeXml } from './overlay.ts';

const percent = z.number().min(0).max(100);
const run = z.object({ text: z.string(), tags: z.array(z.enum(['b', 'i', 'u', 'rt'])).max(4) });
const cue = z.object({
  runs: z.array(run).max(CUE_LIMITS.runs),
  line: z.number().or(z.literal('auto')),
  snapToLines: z.boolean(),
  position: percent.or(z.literal('auto')),
  size: percent,
  align: z.enum(['start', 'center', 'end', 'left', 'right']),
  vertical: z.enum(['', 'rl', 'lr']),
});
const PICTURE: z.ZodType<CuePicture> = z.object({
  cues: z.array(cue).max(CUE_LIMITS.cues),
  ratio: z.number().positive().optional(),
  bottom: z.number().min(0),
});

const RIGHT_TO_LEFT =
  /^\P{L}*[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/u;

/** A stack holds the cues of one line. Its gap shrinks where they would leave the box. */
const STYLE = `
  .stack { position: absolute; inset: 0; display: flex; color: #fff; font-family: sans-serif }
  p { flex: none; margin: 0; white-space: pre-line; overflow-wrap: break-word; unicode-bidi: plaintext }
  p > span { background: #000c }
  .b { font-weight: bold } .i { font-style: italic } .u { text-decoration: underline }
  .rt { font-size: 50%; vertical-align: super }`;

function drawRun({ text, tags }: TextRun): string {
  return `<span class="${tags.join(' ')}">${text.split('\n').map(escapeXml).join('\n')}</span>`;
}

/** Where the cue's box starts along its line and how long it is, in percent. */
export function extentOf({ runs, align, position, size }: DrawnCue): [number, number] {
  const isReversed = RIGHT_TO_LEFT.test(runs.map(({ text }) => text).join(''));
  const start = isReversed ? 1 : 0;
  /** How much of the box lies before its position. */
  const part = { left: 0, center: 0.5, right: 1, start, end: 1 - start }[align];
  const at = position === 'auto' ? part * 100 : position;
  const length = Math.min(
    size,
    part > 0 ? at / part : 100,
    part < 1 ? (100 - at) / (1 - part) : 100,
  );
  return [at - part * length, length];
}

function drawCue(one: DrawnCue): string {
  const [offset, length] = extentOf(one);
  const unit = one.vertical ? 'cqh' : 'cqw';
  const style = `margin-inline-start:${offset}${unit};inline-size:${length}${unit};text-align:${one.align}`;
  return `<p style="${style}"><span>${one.runs.map(drawRun).join('')}</span></p>`;
}

/** The start of the stack that the cue is in. */
function stackOf({ line, snapToLines, vertical }: DrawnCue): string {
  const isFromEnd = line === 'auto' || (snapToLines && line < 0);
  const lines = line === 'auto' ? 0 : Math.round(isFromEnd ? -line - 1 : line);
  const gap =
    snapToLines || line === 'auto'
      ? `${lines}lh`
      : `${line < 0 ? 100 : line}${vertical ? 'vw' : 'vh'}`;
  const style = `writing-mode:${vertical ? `vertical-${vertical}` : 'horizontal-tb'};flex-direction:column${isFromEnd ? '-reverse' : ''}`;
  return `<div class="stack" style="${style}"><div style="flex:0 1 ${gap}"></div>`;
}

export function drawCues(data: unknown): string | undefined {
  const picture = PICTURE.safeParse(data).data;
  if (!picture) return undefined;
  const { cues, ratio, bottom } = picture;
  const stacks = new Map<string, string>();
  for (const one of cues) {
    const stack = stackOf(one);
    stacks.set(stack, (stacks.get(stack) ?? stack) + drawCue(one));
  }
  // A twentieth of the shorter side of the video's picture, which is fitted into the box.
  const fontSize = ratio ? `min(5vmin, 5vw / ${ratio}, 5vh * ${ratio})` : '5vmin';
  const style = `container-type:size;position:relative;height:calc(100vh - ${bottom}px);font-size:${fontSize}`;
  return `<svg xmlns="http://www.w3.org/2000/svg"><style>${STYLE}</style>
    <foreignObject width="100%" height="100%"><div xmlns="http://www.w3.org/1999/xhtml" style="${style}">
    ${[...stacks.values()].map((stack) => `${stack}</div>`).join('')}</div></foreignObject></svg>`;
}
