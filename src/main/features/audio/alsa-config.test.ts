import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { prepareAlsaConfig, setAlsaDefault } from './alsa-config.ts';

function newFolder(name = 'mullion-alsa-') {
  const folder = mkdtempSync(join(tmpdir(), name));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

test("the operator's files come first, and each change has another second", () => {
  const [folder, env] = [newFolder(), { ALSA_CONFIG_PATH: '/own.conf' }];
  prepareAlsaConfig(folder, env);
  expect(env.ALSA_CONFIG_PATH).toBe(`/own.conf:${folder}/alsa.conf`);
  const choose = (name: string) => {
    setAlsaDefault(folder, name, env);
    const second = Math.floor(statSync(`${folder}/alsa.conf`).mtimeMs / 1000);
    return { second, text: readFileSync(`${folder}/alsa-output.conf`, 'utf8') };
  };
  const { second, text } = choose('a" } \\');
  expect(text).toBe('pcm.!default { type plug slave.pcm "a\\" } \\\\" }\n');
  expect(choose('default')).toEqual({ second: second + 1, text: '' });
});

test.each([
  ['a b', { ALSA_CONFIG_PATH: '/own.conf' }],
  ['ab', { ALSA_CONFIG_DIR: '/absent' }],
])('in a folder like "%s" with %j, ALSA is left as it is', (name, given) => {
  const [folder, env] = [newFolder(name), { ...given }];
  prepareAlsaConfig(folder, env);
  expect(env).toEqual(given);
  expect(() => setAlsaDefault(folder, 'tv', env)).toThrow('cannot be given a configuration');
});
