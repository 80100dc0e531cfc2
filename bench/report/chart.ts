// The comparisons as bar charts, in one SVG picture.
import type { Result, Results } from './results.ts';
import { formatNumber } from './table.ts';

const COLUMNS = 2;
const PANEL = { width: 460, names: 110, bars: 270, title: 34, row: 22 };
const MARGIN = 16;
const COLOURS = { ours: '#2563c9', peer: '#a3abb8', ink: '#1c2330' };

interface Bar {
  name: string;
  result: Result;
}

const escape = (words: string): string =>
  words.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

const text = (x: number, y: number, words: string, attributes = ''): string =>
  `<text x="${x.toFixed()}" y="${y}"${attributes}>${escape(words)}</text>`;

function panelsOf({ measures }: Results): [title: string, bars: Bar[]][] {
  const panels = new Map<string, Bar[]>();
  for (const result of Object.values(measures).flat()) {
    const { bar } = result;
    if (bar) panels.set(bar.panel, [...(panels.get(bar.panel) ?? []), { name: bar.name, result }]);
  }
  return [...panels];
}

function drawPanel(title: string, bars: Bar[]): string[] {
  const longest = Math.max(...bars.map(({ result }) => result.quartiles[1]));
  const xOf = (value: number): number => PANEL.names + Math.round((value / longest) * PANEL.bars);
  const drawBar = ({ name, result }: Bar, index: number): string[] => {
    const top = PANEL.title + index * PANEL.row;
    const [low, high] = [xOf(result.quartiles[0]), xOf(result.quartiles[1])];
    const fill = name.startsWith('Mullion') ? COLOURS.ours : COLOURS.peer;
    return [
      text(PANEL.names - 8, top + 13, name, ' text-anchor="end"'),
      `<path d="M${PANEL.names} ${top}H${xOf(result.median)}v16H${PANEL.names}z" fill="${fill}"/>`,
      `<path d="M${low} ${top + 8}H${high}" stroke="${COLOURS.ink}" stroke-width="2"/>`,
      text(high + 6, top + 13, `${formatNumber(result.median)} ${result.unit}`),
    ];
  };
  return [text(0, 22, title, ' font-weight="bold" font-size="15"'), ...bars.flatMap(drawBar)];
}

/** Undefined if no measure that ran compares contenders. */
export function drawChart(results: Results): string | undefined {
  const panels = panelsOf(results);
  if (panels.length === 0) return;
  const maxBars = Math.max(...panels.map(([, bars]) => bars.length));
  const panelHeight = PANEL.title + maxBars * PANEL.row;
  const width = 2 * MARGIN + COLUMNS * PANEL.width;
  const height = 3 * MARGIN + Math.ceil(panels.length / COLUMNS) * panelHeight;
  const { cpu, cores, graphics } = results.machine;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="13" fill="${COLOURS.ink}">`,
    '<rect width="100%" height="100%" fill="white"/>',
    ...panels.flatMap(([title, bars], index) => [
      `<g transform="translate(${MARGIN + (index % COLUMNS) * PANEL.width} ${Math.floor(index / COLUMNS) * panelHeight})">`,
      ...drawPanel(title, bars),
      '</g>',
    ]),
    text(
      MARGIN,
      height - MARGIN,
      `Shorter is better, except in fps. Medians and quartiles. ${cpu}, ${cores} cores; ${graphics}.`,
    ),
    '</svg>\n',
  ].join('\n');
}
