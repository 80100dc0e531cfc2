// Cuts simple-keyboard's PC layouts down to their letters, since a remote must step over each key.
import { readdir } from 'node:fs/promises';
import { createRequire } from 'node:module';

const FOLDER = 'node_modules/simple-keyboard-layouts/build/commonjs/layouts';

interface PcLayout {
  layout: { default: string[]; shift: string[] };
  layoutCandidates?: unknown;
}

type Pair = [plain: string, shifted: string];

const isLetter = (text: string): boolean => /^[\p{L}\p{M}]+$/u.test(text) && !/[µˊˆªº]/.test(text);

function lettersOf(plainRow = '', shiftedRow = ''): Pair[] {
  const [plain = [], shifted = []] = [plainRow, shiftedRow].map((row) => row.split(' '));
  return Array.from({ length: Math.max(plain.length, shifted.length) }).flatMap(
    (_, index): Pair[] => {
      const [lower, upper] = [plain[index], shifted[index]].map((text = '') =>
        isLetter(text) ? text : '',
      );
      // The page of accents has the Latin letters that a PC hides behind Shift.
      const first =
        lower || (upper && !/\p{Script=Latin}|[\u0300-\u036f]/u.test(upper) ? upper : '');
      return first && !/[\u0300-\u036f]/.test(first) ? [[first, upper || first.toUpperCase()]] : [];
    },
  );
}

function cutDown({ layout }: PcLayout): { rows: string[]; shifted: string[] } {
  const [top = [], ...rest] = [0, 1, 2, 3].map((row) =>
    lettersOf(layout.default[row], layout.shift[row]),
  );
  // A few letters among the digits join the last row.
  const rows = top.length > 3 ? [top, ...rest] : rest.with(2, [...(rest[2] ?? []), ...top]);
  const side = (index: 0 | 1): string[] =>
    rows.map((row) => row.map((pair) => pair[index]).join(' '));
  return { rows: side(0), shifted: side(1) };
}

async function readLayouts(): Promise<Record<string, ReturnType<typeof cutDown>>> {
  const require = createRequire(`${process.cwd()}/`);
  const files = (await readdir(FOLDER)).filter((file) => file.endsWith('.js')).sort();
  return Object.fromEntries(
    files.flatMap((file) => {
      const layout = (require(`./${FOLDER}/${file}`) as { default: PcLayout }).default;
      const needsInputMethod = layout.layoutCandidates !== undefined || file === 'japanese.js';
      return needsInputMethod ? [] : [[file.slice(0, -3), cutDown(layout)]];
    }),
  );
}

export async function generateLayouts(): Promise<string> {
  const type = 'Record<string, { rows: string[]; shifted: string[] }>';
  return `export const layouts: ${type} = ${JSON.stringify(await readLayouts())};\n`;
}
