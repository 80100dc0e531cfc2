// Settings that hold tables, such as [apps.NAME] and [[pages.inject]].
import * as z from 'zod';
import { isName, NAME_RULE } from './names.ts';
import {
  setting,
  text,
  type Kind,
  type Section,
  type Setting,
  type Tables,
  type ValuesOf,
} from './setting.ts';

interface Options<Keys> {
  max: number;
  check?: (table: ValuesOf<Keys>) => void;
}

export const name = text(NAME_RULE, isName);

export const optional = <Value>(kind: Kind<Value>, doc: string): Setting<Value | undefined> =>
  setting<Value | undefined>(kind, undefined, doc);

export const required = <Value>(kind: Kind<Value>, doc: string): Setting<Value> => ({
  ...(optional(kind, doc) as Setting<Value>),
  isRequired: true,
});

export const tablesByName = <Keys extends Section>(
  keys: Keys,
  options: Options<Keys> & Pick<Tables, 'name'>,
): Kind<Record<string, ValuesOf<Keys>>> => ({
  type: () => z.never(),
  expects: `up to ${options.max} tables, each under ${options.name?.expects ?? NAME_RULE}`,
  tables: { keys, name: { ...name, placeholder: 'NAME' }, ...options },
});

export const listOfTables = <Keys extends Section>(
  keys: Keys,
  options: Options<Keys>,
): Kind<ValuesOf<Keys>[]> => ({
  type: () => z.never(),
  expects: `a list of up to ${options.max} tables`,
  tables: { keys, ...options },
});

/** A caller's name may be one that every object has, such as `constructor`. */
export const tableNamed = <Table>(
  tables: Readonly<Record<string, Table>>,
  wanted: string,
): Table | undefined => (Object.hasOwn(tables, wanted) ? tables[wanted] : undefined);
