import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import type { Choice, ListControl } from '../../../common/picker-messages.ts';
import { keyOfByte, keyOfName } from '../../core/input/key-arguments.ts';
import { ListState } from './list-state.ts';

const SEED = 20261225;

const optionsOf = (texts: string[], firstId = 0): Choice[] =>
  texts.map((text, at) => ({ id: firstId + at, text, kind: 'option', isSelected: false }));
const listOf = (choices: Choice[], type: ListControl['type'] = 'single') =>
  new ListState({ type, label: '', choices });
const press = (state: ListState, ...keys: string[]) =>
  keys.map((key) => state.handleKey(keyOfName(key), 0)).at(-1);
const highlighted = ({ view }: ListState) => view.rows[view.highlight - view.top];

const anyChoices = fc
  .array(
    fc.record({
      text: fc.string({ maxLength: 2 }),
      kind: fc.constantFrom('option', 'disabled', 'heading'),
      isSelected: fc.boolean(),
    }),
    { maxLength: 30, size: 'max' },
  )
  .map((all) => all.map((choice, id) => ({ ...choice, id })));

test('whatever is pressed, scrolled or changed, an option in view has the highlight', () => {
  const key = fc.constantFrom('ArrowUp', 'ArrowDown', 'PageUp', 'ChannelDown', 'Home', 'End', 'a');
  const steps = fc.array(fc.oneof(key, fc.integer({ min: -9, max: 9 }), anyChoices));
  fc.assert(
    fc.property(anyChoices, steps, (first, given) => {
      const state = listOf(first);
      let choices = first;
      for (const step of given) {
        if (typeof step === 'string') expect(press(state, step)).toEqual({});
        else if (typeof step === 'number') state.act({ is: 'step', column: 0, by: step });
        else state.update((choices = step));
        expect(state.view.rows).toHaveLength(Math.min(8, choices.length));
        if (choices.some(({ kind }) => kind === 'option'))
          expect(highlighted(state).kind).toBe('option');
        else expect(state.view.button).toBe('cancel');
      }
    }),
    { seed: SEED },
  );
});

test('down visits each option once, and nothing else', () => {
  fc.assert(
    fc.property(anyChoices, (choices) => {
      const state = listOf(choices);
      const options = choices.filter(({ kind }) => kind === 'option');
      press(state, 'Home');
      for (const option of options) {
        expect(highlighted(state)).toEqual(option);
        press(state, 'ArrowDown');
      }
    }),
    { seed: SEED },
  );
});

test('OK ticks and unticks in a multiple list, which only its button closes', () => {
  const state = listOf(optionsOf(['a', 'b']), 'multiple');
  const tick = (id: number, isSelected: boolean) => ({
    picked: { is: 'option', id, isSelected },
    closes: false,
  });
  expect(press(state, 'Enter')).toEqual(tick(0, true));
  expect(press(state, 'ArrowDown', ' ')).toEqual(tick(1, true));
  expect(press(state, 'Enter')).toEqual(tick(1, false));
  expect(press(state, 'ArrowRight', 'Enter')).toEqual({ closes: true });
});

test('over suggestions, characters and a typed Enter go to the field', () => {
  const state = listOf(optionsOf(['a', 'b']), 'suggestions');
  expect(press(state, 'b')).toEqual({ passes: true });
  expect(state.handleKey(keyOfByte(0x0d), 0)).toEqual({ closes: true, passes: true });
  expect(press(state, 'Enter')).toEqual({ picked: { is: 'suggestion', id: 0 }, closes: true });
});

test('typing jumps, whatever the case and the accents, and a pause starts it anew', () => {
  const now = vi.spyOn(performance, 'now').mockReturnValue(0);
  const state = listOf(optionsOf(['Chad', 'Égypte', 'El Salvador', 'Elba', '1984', '1990']));
  const afterTyping = (text: string) => {
    now.mockReturnValue(performance.now() + 5000);
    press(state, ...Array.from(text));
    return highlighted(state).text;
  };
  expect(['e', 'ELB', 'el s', 'eee', '199', 'z'].map(afterTyping)).toEqual([
    'Égypte',
    'Elba',
    'El Salvador',
    'El Salvador',
    '1990',
    '1990',
  ]);
  now.mockRestore();
});

test('the highlight stays on its option as others come, or as all are made anew', () => {
  const state = listOf(optionsOf(['b', 'c']));
  press(state, 'ArrowDown');
  state.update([...optionsOf(['c'], 9), ...optionsOf(['b', 'changed'])]);
  expect(highlighted(state).text).toBe('changed');
  state.update(optionsOf(['changed', 'd', 'e'], 20));
  expect(press(state, 'Enter')).toMatchObject({ picked: { id: 20 }, closes: true });
});

test('a held arrow starts slowly, and crosses the longest list in 240 repeats', () => {
  const state = listOf(optionsOf(Array<string>(10_000).fill('')));
  const places = Array.from({ length: 241 }, (_, repeats) => {
    state.handleKey(keyOfName('ArrowDown'), repeats);
    return state.view.highlight;
  });
  expect([places[30], places[240]]).toEqual([31, 9999]);
});
