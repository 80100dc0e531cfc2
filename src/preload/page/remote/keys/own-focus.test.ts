import { expect, test } from 'vitest';
import { isMarkedAsFocused } from './own-focus.ts';

const hasMark = (name: string) => isMarkedAsFocused({ matches: () => false, classList: [name] });

test.each(['focused', 'focus', 'is-focused', 'hasFocus', 'tile--focussed', 'Item_focused__x1Y'])(
  'the class %s marks an item as focused',
  (name) => expect(hasMark(name)).toBe(true),
);

test.each([
  'focusable',
  'unfocused',
  'not-focused',
  'no-focus',
  'focus:ring',
  'in-focus',
  'focus-ring',
])('the class %s does not', (name) => expect(hasMark(name)).toBe(false));
