export type Value = string | number | boolean | string[] | Arguments[];

/** A request, by TypeScript's names. Bytes are given as text. */
export interface Arguments {
  [name: string]: Value | undefined;
}

export const givenIn = (request: Arguments): [string, Value][] =>
  Object.entries(request).filter((pair): pair is [string, Value] => pair[1] !== undefined);

export const toJson = (request: object): string =>
  JSON.stringify(request, (_key, value: unknown) => (value === Infinity ? 'Infinity' : value));
