import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { generatedDocs } from './pages.ts';

test('the docs are in step with the proto, the keys and the schema (else: npm run docs)', async () => {
  for (const [path, text] of await generatedDocs()) expect(await readFile(path, 'utf8')).toBe(text);
}, 60_000);
