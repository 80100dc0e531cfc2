// Draws the bar of a `<video controls>`.
import * as z from 'zod';
import {
  BUTTONS,
  layOutBar,
  MAX_BAR_SECONDS,
  MAX_BAR_SIZE,
  MAX_TRACK_LABEL,
  type BarLayout,
  type BarView,
  type Button,
} from '../../../../common/controls-bar.ts';
import type { Rectangle } from '../../../../common/geometry.ts';
import type { Appearance } from '../../../platform/electron/appearance.ts';
import { escapeXml, themedAttributes } from './overlay.ts';

type Caption = NonNullable<BarView['caption']>;

const length = z.number().min(1).max(MAX_BAR_SIZE);
const seconds = z.int().min(0).max(MAX_BAR_SECONDS);
const fraction = z.number().min(0).max(1);
const label = z.string().max(MAX_TRACK_LABEL);
const button = z.enum(BUTTONS);
const VIEW: z.ZodType<BarView> = z.object({
  width: length,
  height: length,
  buttons: z.array(button).max(BUTTONS.length),
  highlight: z.enum([...BUTTONS, 'position']).optional(),
  isPaused: z.boolean(),
  isFullScreen: z.boolean(),
  hasSubtitles: z.boolean(),
  time: seconds,
  duration: z.union([seconds, z.literal('live')]).optional(),
  played: fraction,
  buffered: fraction,
  canSeek: z.boolean(),
  caption: z
    .object({
      button,
      track: z.object({ number: z.int().min(1), label, language: label }).optional(),
    })
    .optional(),
});

/** Each is in a box of 24 by 24. */
const ICONS = {
  play: '<path d="M7.5 5v14l11.5-7z" fill="currentColor"/>',
  pause: '<path d="M6.5 5h3v14h-3zM14.5 5h3v14h-3z" fill="currentColor"/>',
  audio: '<path d="M3 9.5h4L12 5v14l-5-4.5H3zM15.5 9a4.5 4.5 0 0 1 0 6M18.5 6a9 9 0 0 1 0 12"/>',
  subtitles: '<path d="M2.5 5h19v14h-19zM6.5 11.5h2m3.5 0h5.5M6.5 15H13m3.5 0h1"/>',
  fullscreen: '<path d="M4 9V4h5M20 9V4h-5M4 15v5h5M20 15v5h-5"/>',
  leave: '<path d="M9 4v5H4M15 4v5h5M9 20v-5H4M15 20v-5h5"/>',
};

/** The bar is dark in any theme, since it lies over a picture. Its highlight is the built-in pages'. */
const STYLE = `
  div { position: absolute; box-sizing: border-box; white-space: nowrap }
  .shade { background: linear-gradient(#0a0e1800, #0a0e18b8 1.7em, #0a0e18e0) }
  .line, .line div { border-radius: 1em; height: 100% }
  .line { background: #ffffff40 }
  .buffered { background: #ffffff70 }
  .played, .knob { background: currentColor }
  .knob { border-radius: 50%; box-shadow: 0 0 0.2em #000 }
  .position { color: var(--focus, #ffc233) }
  .button { border-radius: 50%; padding: 0.36em }
  .button.highlight { background: var(--focus, #ffc233); color: var(--on-focus, #14110a) }
  .button svg { display: block; fill: none; stroke: currentColor; stroke-width: 2.1;
    stroke-linecap: round; stroke-linejoin: round }
  .times { display: flex; flex-wrap: wrap; column-gap: 0.35em; overflow: hidden; line-height: 2.1em;
    font-variant-numeric: tabular-nums }
  .quiet { color: #c3cad9 }
  .live::before { content: ''; display: inline-block; width: 0.6em; height: 0.6em; border-radius: 50%;
    margin: 0 0.4em 0.06em 0; background: #ff5449 }
  .caption { padding: 0.25em 0.65em; border-radius: 0.4em; background: #121722; overflow: hidden;
    text-overflow: ellipsis; box-shadow: 0 0 0 0.07em #ffffff50 }`;

function formatTime(time: number): string {
  const pad = (value: number): string => String(Math.floor(value) % 60).padStart(2, '0');
  const start =
    time < 3600 ? Math.floor(time / 60) : `${Math.floor(time / 3600)}:${pad(time / 60)}`;
  return `${start}:${pad(time)}`;
}

const box = (names: string, { x, y, width, height }: Rectangle, inside = ''): string =>
  `<div class="${names}" style="left:${x}px;top:${y}px;width:${width}px;height:${height}px">${inside}</div>`;

function looksOf<Name extends Button>(name: Name, view: BarView): Name | 'pause' | 'leave' {
  if (name === 'play' && !view.isPaused) return 'pause';
  return name === 'fullscreen' && view.isFullScreen ? 'leave' : name;
}

function drawLine(
  { played, buffered, canSeek, highlight }: BarView,
  area: Rectangle,
  em: number,
): string {
  const isOn = highlight === 'position';
  const [height, knob] = [(isOn ? 0.36 : 0.26) * em, (isOn ? 1.05 : 0.75) * em];
  const [middle, names] = [area.y + area.height / 2, isOn ? 'position' : ''];
  const fills = Object.entries({ buffered, played })
    .map(([name, part]) => `<div class="${name}" style="width:${part * 100}%"/>`)
    .join('');
  const at = { x: area.x + played * area.width - knob / 2, y: middle - knob / 2 };
  return (
    box(`line ${names}`, { ...area, y: middle - height / 2, height }, fills) +
    (canSeek ? box(`knob ${names}`, { ...at, width: knob, height: knob }) : '')
  );
}

function drawButton(view: BarView, name: Button, area: Rectangle): string {
  const mark = name === 'subtitles' && view.hasSubtitles ? '<path d="M5 22.5h14"/>' : '';
  const icon = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24">${ICONS[looksOf(name, view)]}${mark}</svg>`;
  return box(view.highlight === name ? 'button highlight' : 'button', area, icon);
}

/** What does not fit wraps out of sight. */
function drawTimes({ time, duration }: BarView, { translate: t }: Appearance): string {
  if (duration === 'live')
    return `<span class="live">${escapeXml(t('controls_live'))}</span>${time > 0 ? `<span class="quiet">−${formatTime(time)}</span>` : ''}`;
  return `<span>${formatTime(time)}</span>${duration === undefined ? '' : `<span class="quiet">/ ${formatTime(duration)}</span>`}`;
}

function nameOfLanguage(tag: string, language: string): string | undefined {
  try {
    return new Intl.DisplayNames(language, { type: 'language', fallback: 'none' }).of(tag);
  } catch {
    return undefined;
  }
}

function captionOf(view: BarView, caption: Caption, appearance: Appearance): string {
  const { translate: t, catalogue } = appearance;
  const { button: name, track } = caption;
  if (!track && name === 'subtitles') return t('controls_no_subtitles');
  const unlabelled = track
    ? (nameOfLanguage(track.language, catalogue.language) ??
      t('controls_track', { number: track.number }))
    : '';
  return t(`controls_${looksOf(name, view)}`, { track: track?.label ? track.label : unlabelled });
}

function drawCaption(view: BarView, { em, top, parts }: BarLayout, appearance: Appearance): string {
  if (!view.caption) return '';
  const { button: name } = view.caption;
  const text = captionOf(view, view.caption, appearance);
  const margin = parts.get('position')?.x ?? 0;
  const place = `${name === 'play' ? 'left' : 'right'}:${margin}px;bottom:${view.height - top + 0.1 * em}px`;
  return `<div class="caption" dir="${appearance.catalogue.direction}" style="${place};max-width:${view.width - 2 * margin}px">${escapeXml(text)}</div>`;
}

export function drawControls(data: unknown, appearance: Appearance): string | undefined {
  const view = VIEW.safeParse(data).data;
  if (!view) return undefined;
  const { width, height } = view;
  const layout = layOutBar(view, view.buttons);
  const { em, parts, times } = layout;
  const y = layout.top - 1.2 * em;
  const style = `inset:0;color:#fff;font:bold ${em}px var(--font,sans-serif)`;
  const drawn = [
    box('shade', { x: 0, y, width, height: height - y }),
    ...[...parts].map(([part, area]) =>
      part === 'position' ? drawLine(view, area, em) : drawButton(view, part, area),
    ),
    box('times', times, drawTimes(view, appearance)),
    drawCaption(view, layout, appearance),
  ];
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" preserveAspectRatio="none">
    <style>${STYLE}</style><foreignObject width="${width}" height="${height}">
    <div xmlns="http://www.w3.org/1999/xhtml" ${themedAttributes(appearance, style)}>${drawn.join('')}</div>
    </foreignObject></svg>`;
}
