// A .config or a defconfig.
import { readFileSync } from 'node:fs';

/** Each option's value as it is written. One that "is not set" has n. */
export type Options = ReadonlyMap<string, string>;

export function readOptions(path: string): Options {
  const lines = readFileSync(path, 'utf8').matchAll(
    /^(?:(BR2_\w+)=(.*)|# (BR2_\w+) is not set)$/gm,
  );
  return new Map([...lines].map(([, set, value = 'n', unset = '']) => [set ?? unset, value]));
}

export const isOn = (options: Options, name: string): boolean => options.get(name) === 'y';

export const textOf = (options: Options, name: string): string =>
  options.get(name)?.replace(/^"|"$/g, '') ?? '';

/** Kconfig drops an option whose dependencies are not met, and says nothing. */
export function lostOptions(wanted: Options, loaded: Options): string[] {
  return [...wanted]
    .filter(([name, value]) => loaded.get(name) !== value)
    .map(([name, value]) => `${name} is ${loaded.get(name) ?? 'unknown or hidden'}, not ${value}`);
}
