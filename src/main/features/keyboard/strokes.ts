// The real keys that a virtual one stands for.
import type { KeyCap, KeyFunction } from '../../../common/built-in-pages.ts';
import type { Field } from '../../../common/remote-messages.ts';
import { keyOfName, parseModifiers } from '../../core/input/key-arguments.ts';
import { characterKey, type KeyDefinition } from '../../core/input/keys.ts';

const NAMES: Partial<Record<KeyFunction, string>> = {
  backspace: 'Backspace',
  left: 'ArrowLeft',
  right: 'ArrowRight',
  up: 'ArrowUp',
  down: 'ArrowDown',
  home: 'Home',
  end: 'End',
  go: 'Enter',
  search: 'Enter',
  send: 'Enter',
  newline: 'Enter',
};

export interface Stroke {
  key: KeyDefinition;
  modifiers?: number;
}

const named = (name: string): Stroke => ({ key: { ...keyOfName(name), isTyped: true } });

export function strokesOf({ does, text = '' }: KeyCap, field?: Field): Stroke[] {
  // The preload would make a point of the comma, but pages often let only a point's key through.
  if (!does && text === ',' && field?.isNumber) return [{ key: characterKey('.') }];
  if (!does) return Array.from(text, (character) => ({ key: characterKey(character) }));
  if (does === 'clear')
    return [{ ...named('a'), modifiers: parseModifiers(['Control']) }, named('Backspace')];
  const name = NAMES[does];
  return name === undefined ? [] : [named(name)];
}

export const endsEditing = ({ does }: KeyCap): boolean =>
  does === 'done' || does === 'go' || does === 'search' || does === 'send';
