import { expect, test } from 'vitest';
import { KeyboardState } from './keyboard-state.ts';
import { chooseLayouts } from './layouts.ts';

const choose = (layouts: string[], language: string, overridesOrder?: boolean) =>
  chooseLayouts({ keyboard: { layouts, custom_layouts: {} } } as never, language, overridesOrder);

test.each([
  [[], '', false, 'QWERTY AZERTY QWERTZ Рус'],
  [[], 'fr', false, 'AZERTY QWERTY QWERTZ Рус'],
  [[], 'fr-CH', false, 'QWERTZ QWERTY AZERTY Рус'],
  [[], 'ja', false, 'QWERTY AZERTY QWERTZ Рус'],
  [[], 'ar-EG', false, 'عربي QWERTY AZERTY QWERTZ Рус'],
  [['qwerty', 'german'], 'de', false, 'QWERTY GER'],
  [['qwerty', 'german'], 'de', true, 'GER QWERTY'],
  [['qwerty', 'german'], 'ru', true, 'QWERTY GER'],
])('the layouts %j in "%s" (%s) are %s', (layouts, language, overridesOrder, labels) => {
  const chosen = choose(layouts, language, overridesOrder);
  expect(chosen.map(({ label }) => label).join(' ')).toBe(labels);
});

test("every language's layout exists, and a keyboard that is open goes to it", () => {
  const letters = Array.from('abcdefghijklmnopqrstuvwxyz');
  const state = new KeyboardState(choose([], 'th'));
  for (const language of letters.flatMap((first) => letters.map((second) => first + second))) {
    const layouts = choose([], language);
    state.offer(layouts);
    const texts = state.view.rows.flat().map(({ text }) => text);
    expect(texts, language).toContain(layouts[0].plain[0][0]);
    expect(state.keyAt(state.highlight), language).toBeDefined();
  }
});
