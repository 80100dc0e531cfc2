// Names the start's picture after the configuration, in a way that bin/kept-picture.sh can repeat.
import { readFileSync, statSync } from 'node:fs';
import { readPath } from '../../../common/paths.ts';

const POLYNOMIAL = 0x04c11db7;
const WITHOUT_VALUE = ['--verbose', '--check'];

/** The first number that POSIX's `cksum` prints. */
export function cksum(bytes: Uint8Array): number {
  let sum = 0;
  const add = (byte: number): void => {
    sum ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) sum = (sum << 1) ^ (sum < 0 ? POLYNOMIAL : 0);
  };
  bytes.forEach(add);
  for (let length = bytes.length; length > 0; length >>>= 8) add(length & 255);
  return ~sum >>> 0;
}

function readIfFile(typed: string): Buffer {
  try {
    const path = readPath('--config', typed);
    return statSync(path).isFile() ? readFileSync(path) : Buffer.alloc(0);
  } catch {
    return Buffer.alloc(0);
  }
}

/** The checksum of the URL and each `--set`, and then of the configuration's file. */
export function launchKey(args: readonly string[]): number {
  const [words, overrides] = [[...args], [] as string[]];
  let config = '';
  for (let word; (word = words.shift()) !== undefined;) {
    const [, flag, joined] = /^(--[^=]*)(?:=(.*))?$/s.exec(word) ?? [];
    if (flag === undefined) overrides.push(word);
    else if (flag === '--') overrides.push(...words.splice(0));
    else if (!WITHOUT_VALUE.includes(flag)) {
      const value = joined ?? words.shift() ?? '';
      if (flag === '--set') overrides.push(value);
      if (flag === '--config') config = value;
    }
  }
  const text = overrides.map((one) => `${one} `).join('');
  return cksum(Buffer.concat([Buffer.from(text), readIfFile(config)]));
}
