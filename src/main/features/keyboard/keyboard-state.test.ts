import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DIRECTIONS, FIELD_ACTIONS, FIELD_KINDS } from '../../../common/remote-messages.ts';
import { loadConfig } from '../../app/config/load.ts';
import { rowsOf } from './key-rows.ts';
import { KeyboardState } from './keyboard-state.ts';
import { BUILT_IN_LAYOUTS, chooseLayouts, type Layout } from './layouts.ts';

const layoutsOf = (text: string) =>
  chooseLayouts(loadConfig(undefined, [{ source: '', name: 'keyboard.layouts', text }]));
const highlighted = (state: KeyboardState) => state.keyAt(state.highlight);

test('whatever is pressed on any layout, there are five even rows and one is highlighted', () => {
  const layouts = layoutsOf([...BUILT_IN_LAYOUTS.keys()].join());
  const field = fc.record({
    kind: fc.constantFrom(...FIELD_KINDS),
    action: fc.constantFrom(...FIELD_ACTIONS),
  });
  const presses = fc.array(fc.constantFrom(...DIRECTIONS, 'ok'), { maxLength: 40 });
  fc.assert(
    fc.property(
      fc.shuffledSubarray(layouts, { minLength: 1 }),
      field,
      presses,
      (chosen, given, buttons) => {
        const state = new KeyboardState(chosen);
        state.startFor(given);
        for (const button of buttons) {
          if (button === 'ok') state.press(state.highlight);
          else state.move(button);
          const widths = state.view.rows.map((row) =>
            row.reduce((sum, key) => sum + key.width, 0).toFixed(3),
          );
          expect(widths).toEqual(Array(5).fill(widths[0]));
          expect(highlighted(state)).toBeDefined();
        }
      },
    ),
  );
});

/** The keys that show twice on any page of the layout, for any kind of field. */
const repeatsIn = (layout: Layout, hasLayouts: boolean) =>
  FIELD_KINDS.flatMap((kind) =>
    (['letters', 'symbols', 'accents'] as const).flatMap((page) =>
      [false, true].flatMap((isShifted) => {
        const rows = rowsOf({ field: { kind, action: 'go' }, page, isShifted, layout, hasLayouts });
        const names = rows.flat().map(({ does, text }) => does ?? `types ${text}`);
        return names.filter((name, index) => names.indexOf(name) !== index);
      }),
    ),
  );

test('no key shows twice in any built-in layout, alone or with others', () => {
  for (const layout of layoutsOf([...BUILT_IN_LAYOUTS.keys()].join()))
    expect([...repeatsIn(layout, false), ...repeatsIn(layout, true)], layout.label).toEqual([]);
});

test("no key shows twice in an operator's layout, and none of its keys is lost", () => {
  const key = fc.constantFrom(...'a b A é 1 7 @ , . _ + - / : ? € .com www.'.split(' '));
  const rows = fc.array(fc.array(key, { minLength: 1, maxLength: 14 }), {
    minLength: 1,
    maxLength: 4,
  });
  fc.assert(
    fc.property(rows, rows, rows, (plain, shifted, accents) => {
      const layout = { label: 'own', plain, shifted, accents };
      expect(repeatsIn(layout, false)).toEqual([]);
      const shown = new KeyboardState([layout]).view.rows.flat().map(({ text }) => text);
      expect(shown).toEqual(expect.arrayContaining(plain.flat()));
    }),
    { seed: 20261225, numRuns: 30 },
  );
});

test('each suggestion is in one full row above the keys, and leads to the last key', () => {
  fc.assert(
    fc.property(fc.array(fc.string({ maxLength: 90, size: 'max' }), { minLength: 1 }), (texts) => {
      const state = new KeyboardState(layoutsOf('qwerty'));
      state.suggest(texts.map((text, id) => ({ id, text, kind: 'option', isSelected: false })));
      expect(highlighted(state)).toMatchObject({ text: 'q' });
      const ids: unknown[] = [];
      while (ids.length < texts.length) {
        const [row] = state.view.rows;
        expect(row.reduce((sum, { width }) => sum + width, 0)).toBeCloseTo(14);
        ids.push(...row.flatMap(({ id }) => id ?? []));
        state.press({ row: 0, column: row.length - 1 });
      }
      expect(ids).toEqual([...texts.keys()]);
      expect(state.press({ row: 0, column: 0 })).toMatchObject({ id: 0 });
      expect(highlighted(state)).toMatchObject({ does: 'go' });
    }),
    { seed: 20261225, numRuns: 30 },
  );
});

test('the highlight wraps around, and keeps its column across the space bar', () => {
  const state = new KeyboardState(layoutsOf('qwerty'));
  const after = (...directions) => {
    for (const direction of directions) state.move(direction);
    return highlighted(state)!.does ?? highlighted(state)!.text;
  };
  expect(after('left', 'left')).toBe('clear');
  expect(after('left', 'left', 'left')).toBe('i');
  expect(after('up', 'up')).toBe(' ');
  expect(after('up')).toBe('-');
});

test('a layout of four rows leaves the digits to the symbols', () => {
  const state = new KeyboardState(layoutsOf('thai'));
  const texts = () => state.view.rows.flat().map(({ text }) => text);
  expect(texts()).not.toContain('7');
  state.press({ row: 0, column: 0 });
  expect(texts()).toContain('7');
});

test('every printable ASCII character can be typed', () => {
  const state = new KeyboardState(layoutsOf('azerty,russian'));
  const texts = [3, 0, 3, 3].flatMap((row) => {
    const shown = state.view.rows.flat().map(({ text }) => text);
    state.press({ row, column: 0 });
    return shown;
  });
  const ascii = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
  expect(ascii.filter((character) => !texts.includes(character))).toEqual([]);
});

test('an unknown layout is named, with the nearest', () => {
  expect(() => layoutsOf('qwerty,rusian')).toThrow('no layout "rusian". Did you mean russian?');
});
