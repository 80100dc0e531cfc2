/** The build leaves these out of the browser's bundle, and puts each in a file of its own. */
export const LATE_LIBRARIES = ['pngjs', 'protobufjs/light.js', 'tldts', 'zeromq'];

export const bundleOf = (library: string): string => library.replace(/\/.*/, '');

/** Electron compiles each of Node's modules anew, which for these takes milliseconds. */
const LATE_BUILT_INS = [
  'node:child_process',
  'node:crypto',
  'node:dns/promises',
  'node:readline',
  'node:stream/consumers',
];

type Require = (name: string) => unknown;

/**
 * Loads what a start does not need only when one of its exports is first used. A bundle reads a
 * named import from its module at each use, so the source can import these as it does any other.
 */
export function requireLate(require: Require): Require {
  const late = (name: string): unknown =>
    new Proxy({}, { get: (_nothing, key) => Reflect.get(require(name) as object, key) as unknown });
  return (name) => {
    if (LATE_LIBRARIES.includes(name)) return late(`./${bundleOf(name)}.cjs`);
    return LATE_BUILT_INS.includes(name) ? late(name) : require(name);
  };
}
