// Which keys a keyboard has, for a field and in a state.
import type { KeyCap, KeyFunction } from '../../../common/built-in-pages.ts';
import type { Field } from '../../../common/remote-messages.ts';
import { capitalOf, splitKeys, type Layout } from './layouts.ts';

export type Page = 'letters' | 'symbols' | 'accents';

const MIDDLE = 10;
const DIGITS = '1 2 3 4 5 6 7 8 9 0'.split(' ');

const SYMBOLS = {
  plain: splitKeys(['@ # € $ % & * ( ) /', '- _ + = : ; \' " ? !', '< > [ ] { } \\ | ~ ^']),
  shifted: splitKeys(['£ ¥ ¢ ° § © ® ™ • `', '« » “ ” ‘ ’ – … ¿ ¡', '× ÷ ± ≠ ≤ ≥ ½ ² ³ µ']),
};

/** These keys fill short rows, and replace a key that is there already. The likeliest come first. */
const FILLERS = [
  ...new Set(
    [["'", '-', '?', '!', ':', '/', '@', ',', '&'], SYMBOLS.plain, SYMBOLS.shifted].flat(2),
  ),
];

/** The last row's keys, left and right of the space bar. */
const BESIDE_SPACE: Partial<Record<Field['kind'], string[]>> = {
  email: ['@ _ +', '. .com'],
  url: ['www. : /', '. .com'],
};

const fn = (does: KeyFunction, width = 2, text?: string): KeyCap => ({ does, width, text });

const share = (texts: readonly string[], width: number): KeyCap[] =>
  texts.map((text) => ({ text, width: width / texts.length }));

/**
 * Returns a function that gives each text once, and in place of a repeated or missing one a filler
 * that is not among `all`. It gives nothing once the fillers have run out.
 */
function withoutRepeats(all: ReadonlySet<string>): (texts: (string | undefined)[]) => string[] {
  const fillers = FILLERS.filter((filler) => !all.has(filler));
  const seen = new Set<string>();
  return (texts) =>
    texts.flatMap((text) => {
      const given = text === undefined || seen.has(text) ? fillers.shift() : text;
      if (given !== undefined) seen.add(given);
      return given ?? [];
    });
}

/** Short rows get holes for fillers, so that all keys stand in columns. */
function withHoles(rows: string[][]): (string | undefined)[][] {
  const length = Math.max(...rows.map((row) => row.length));
  return rows.map((row) => Array.from({ length }, (_, at) => row[at]));
}

function padRows({ kind, action }: Field): KeyCap[][] {
  const [first = [], second = [], third = [], last = []] = splitKeys([
    '1 2 3',
    '4 5 6',
    '7 8 9',
    kind === 'phone' ? '* 0 #' : '- 0 .',
  ]).map((row) => share(row, 4.5));
  return [
    [...first, fn('backspace')],
    [...second, fn('clear')],
    [...third, fn('left', 1), fn('right', 1)],
    [...last, ...share(kind === 'phone' ? ['+', ' '] : [',', '+'], 2)],
    [fn('done', 3), fn(action, 3.5)],
  ];
}

interface State {
  field: Field;
  page: Page;
  isShifted: boolean;
  layout: Layout;
  /** Whether there is another layout to switch to. */
  hasLayouts: boolean;
}

function charactersOf({ page, isShifted, layout }: State): string[][] {
  if (page === 'symbols') return isShifted ? SYMBOLS.shifted : SYMBOLS.plain;
  if (page === 'letters') return isShifted ? layout.shifted : layout.plain;
  return isShifted ? layout.accents.map((row) => row.map(capitalOf)) : layout.accents;
}

export const isPad = ({ kind }: Field): boolean => kind === 'number' || kind === 'phone';

/** There are always five rows, so that no key moves from under the highlight. */
export function rowsOf(state: State): KeyCap[][] {
  const { field, page, layout, hasLayouts } = state;
  if (isPad(field)) return padRows(field);

  // A fourth row of letters replaces the digits, which the page of symbols still has.
  const characters = charactersOf(state);
  const digits = characters.length < 4 ? [DIGITS] : [];
  const [before = [], after = []] = splitKeys(BESIDE_SPACE[field.kind] ?? ['@ ,', '. _']);
  const unique = withoutRepeats(new Set([before, after, ...digits, ...characters].flat()));
  unique([...before, ...after]);
  const given = [...digits, ...(page === 'letters' ? withHoles(characters) : characters)];
  const middle = [0, 1, 2, 3].map((row) =>
    unique(given[row] ?? Array.from(DIGITS, () => undefined)),
  );
  const [spare] = hasLayouts ? [] : unique([undefined]);
  const turn = (to: Page): KeyCap => fn(page === to ? 'letters' : to);
  const left = [
    turn('symbols'),
    turn('accents'),
    spare === undefined ? fn('layout', 2, layout.label) : { text: spare, width: 2 },
    fn('shift'),
  ];
  const right = [
    [fn('backspace')],
    [fn('clear')],
    [fn('left', 1), fn('right', 1)],
    field.action === 'newline' ? [fn('up', 1), fn('down', 1)] : [fn('home', 1), fn('end', 1)],
  ];
  const beside = (texts: string[]): KeyCap[] =>
    texts.map((text) => ({ text, width: text.length > 1 ? 2 : 1 }));
  const taken = beside([...before, ...after]).reduce((sum, { width }) => sum + width, 0);
  const space = { text: ' ', width: MIDDLE - taken };
  return [
    ...left.map((key, row) => [key, ...share(middle[row] ?? [], MIDDLE), ...(right[row] ?? [])]),
    [fn('done'), ...beside(before), space, ...beside(after), fn(field.action)],
  ];
}
