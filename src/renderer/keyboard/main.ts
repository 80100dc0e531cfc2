// Draws a keyboard, and reports which key the cursor or a finger presses. The main process does the
// rest.
import { SimpleKeyboard } from 'simple-keyboard';
import type {
  KeyboardView,
  KeyCap,
  KeyPosition,
  BuiltInPageGlobals,
} from '../../common/built-in-pages.ts';
import { applyAppearance } from '../appearance.ts';
import './keyboard.css';
import { labelOf } from './labels.ts';

const page = window as unknown as BuiltInPageGlobals<KeyboardView, KeyPosition>;

/** simple-keyboard repeats a held key only under one of these names. */
const REPEATING: Record<string, string> = {
  backspace: '{bksp}',
  left: '{arrowleft}',
  right: '{arrowright}',
};

const nameOf = ({ does }: KeyCap, { row, column }: KeyPosition): string =>
  REPEATING[does ?? ''] ?? `{r${row}c${column}}`;

let positions = new Map<string, KeyPosition>();
let drawn = '';

const keyboard = new SimpleKeyboard('.keyboard', {
  layout: { default: [] },
  preventMouseDownDefault: true,
  disableCaretPositioning: true,
  // Otherwise simple-keyboard would keep all that is typed.
  maxLength: 1,
  onKeyPress(name) {
    const position = positions.get(name);
    if (position) page.mullionAct(position);
  },
});

page.mullionShow = (view) => {
  const { rows, highlight, shift, edge, isSecret } = view;
  const { t } = applyAppearance();
  const named = rows.map((keys, row) =>
    keys.map((key, column) => ({
      key,
      position: { row, column },
      name: nameOf(key, { row, column }),
    })),
  );
  const keys = named.flat();
  const layout = { default: named.map((row) => row.map(({ name }) => name).join(' ')) };
  const display = Object.fromEntries(keys.map(({ name, key }) => [name, labelOf(key, view, t)]));
  positions = new Map(keys.map(({ name, position }) => [name, position]));
  const next = JSON.stringify([layout, display]);
  if (next !== drawn) keyboard.setOptions({ layout, display });
  drawn = next;

  Object.assign(document.body.dataset, { edge, shift, secret: String(isSecret) });
  document.body.style.setProperty('--rows', String(rows.length));
  for (const { name, key, position } of keys) {
    const button = keyboard.getButtonElement(name) as HTMLElement;
    button.style.setProperty('--width', String(key.width));
    button.dataset.does = key.does ?? (Array.from(key.text ?? '').length > 3 ? 'word' : 'type');
    button.classList.toggle('empty', key.does === 'suggestion' && key.id === undefined);
    button.classList.toggle(
      'highlight',
      position.row === highlight.row && position.column === highlight.column,
    );
  }
};
