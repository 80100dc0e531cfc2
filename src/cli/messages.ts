// An argument that is a list of messages, as applyScene's changes are.
import type { FieldSpec } from '../common/call-spec.ts';
import { messageOf, quote } from '../common/text.ts';
import { UsageError } from './usage-error.ts';

type Pairs = [name: string, word: string][];

export const looksLikeMessage = (word: string): boolean => /^\s*[[{]|=/.test(word);

function fromJson(text: string): Pairs[] {
  try {
    return [JSON.parse(text) as object]
      .flat()
      .map((item) => Object.entries(item).map(([name, value]) => [name, JSON.stringify(value)]));
  } catch (error) {
    throw new UsageError(`${quote(text)} is no JSON list of objects: ${messageOf(error)}.`);
  }
}

function fromWords(text: string): Pairs[] {
  const toPair = (pair: string): Pairs[number] => {
    const [name = '', ...value] = pair.split('=');
    return [name, value.join('=')];
  };
  return text
    .trim()
    .split(/\s+/)
    .map((item) => item.split(',').map(toPair));
}

/** Takes JSON, or words such as `id=1,x=0`. Gives each message's fields with their words. */
export function splitMessages(text: string, list: FieldSpec): [FieldSpec, string][][] {
  const { fields = [] } = list;
  const fieldNamed = (given: string): FieldSpec => {
    const field = fields.find(({ name, wireName }) => [name, wireName].includes(given));
    if (field) return field;
    const names = fields.map(({ wireName }) => wireName).join(', ');
    throw new UsageError(`${list.wireName} has no field ${quote(given)}; it has ${names}.`);
  };
  const items = /^\s*[[{]/.test(text) ? fromJson(text) : fromWords(text);
  return items.map((pairs) => pairs.map(([name, word]) => [fieldNamed(name), word]));
}
