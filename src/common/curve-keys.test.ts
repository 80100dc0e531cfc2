import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { expect, onTestFinished, test } from 'vitest';
import { curveKeyPair } from 'zeromq';
import { formatSecretFile, isKey, readSecretFile } from './curve-keys.ts';

test("a secret file gives the public key that libzmq made for it, whatever the file's says", () => {
  const folder = mkdtempSync(`${tmpdir()}/mullion-test-`);
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (let round = 0; round < 100; round++) {
    const pair = curveKeyPair();
    writeFileSync(`${folder}/key`, formatSecretFile({ ...pair, publicKey: '' }), { mode: 0o600 });
    expect(readSecretFile('the file', `${folder}/key`)).toEqual(pair);
  }
});

test.each(['', 'a'.repeat(39), 'a'.repeat(41), `${'a'.repeat(39)},`, '#'.repeat(40)])(
  '%j is no key',
  (text) => expect(isKey(text)).toBe(false),
);
