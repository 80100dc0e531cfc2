// Which keys a keyboard has, for a field and in a state.
import type { KeyCap, KeyFunction } from '../../../common/built-in-pages.ts';
import type { Field } from '../../../common/remote-messages.ts';
import { capitalOf, splitKeys, type Layout } from './layouts.ts';

export type Page = 'letters' | 'symbols' | 'accents';

const MIDDLE = 10;
const DIGITS = '1 2 3 4 5 6 7 8 9 0'.split(' ');
/** These keys fill short rows, so that all keys stand in columns. */
const FILLERS = ["'", '-', '?', '!', ':', '/', '&'];

const SYMBOLS = {
  plain: splitKeys(['@ # € $ % & * ( ) /', '- _ + = : ; \' " ? !', '< > [ ] { } \\ | ~ ^']),
  shifted: splitKeys(['£ ¥ ¢ ° § © ® ™ • `', '« » “ ” ‘ ’ – … ¿ ¡', '× ÷ ± ≠ ≤ ≥ ½ ² ³ µ']),
};

/** The last row's keys, left and right of the space bar. */
const BESIDE_SPACE: Partial<Record<Field['kind'], string[]>> = {
  email: ['@ _ +', '. .com'],
  url: ['www. : /', '. .com'],
};

const fn = (does: KeyFunction, width = 2, text?: string): KeyCap => ({ does, width, text });

const share = (texts: readonly string[], width: number): KeyCap[] =>
  texts.map((text) => ({ text, width: width / texts.length }));

function fill(rows: string[][]): string[][] {
  const longest = Math.max(...rows.map((row) => row.length));
  const fillers = FILLERS.filter((filler) => !rows.flat().includes(filler));
  return rows.map((row) => [...row, ...fillers.splice(0, longest - row.length)]);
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
  if (page === 'letters') return fill(isShifted ? layout.shifted : layout.plain);
  return isShifted ? layout.accents.map((row) => row.map(capitalOf)) : layout.accents;
}

export const isPad = ({ kind }: Field): boolean => kind === 'number' || kind === 'phone';

/** There are always five rows, so that no key moves from under the highlight. */
export function rowsOf(state: State): KeyCap[][] {
  const { field, page, layout, hasLayouts } = state;
  if (isPad(field)) return padRows(field);

  // A fourth row of letters replaces the digits, which the page of symbols still has.
  const characters = charactersOf(state);
  const middle = characters.length < 4 ? [DIGITS, ...characters] : characters;
  const turn = (to: Page): KeyCap => fn(page === to ? 'letters' : to);
  const left = [
    turn('symbols'),
    turn('accents'),
    hasLayouts ? fn('layout', 2, layout.label) : { text: '@', width: 2 },
    fn('shift'),
  ];
  const right = [
    [fn('backspace')],
    [fn('clear')],
    [fn('left', 1), fn('right', 1)],
    field.action === 'newline' ? [fn('up', 1), fn('down', 1)] : [fn('home', 1), fn('end', 1)],
  ];
  const [before = [], after = []] = splitKeys(BESIDE_SPACE[field.kind] ?? ['@ ,', '. _']);
  const beside = (texts: string[]): KeyCap[] =>
    texts.map((text) => ({ text, width: text.length > 1 ? 2 : 1 }));
  const taken = beside([...before, ...after]).reduce((sum, { width }) => sum + width, 0);
  const space = { text: ' ', width: MIDDLE - taken };
  return [
    ...left.map((key, row) => [
      key,
      ...share(middle[row] ?? FILLERS, MIDDLE),
      ...(right[row] ?? []),
    ]),
    [fn('done'), ...beside(before), space, ...beside(after), fn(field.action)],
  ];
}
