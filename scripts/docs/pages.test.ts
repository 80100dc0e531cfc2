import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { SCHEMA } from '../../src/main/app/config/schema.ts';
import { generatedDocs } from './pages.ts';

/** A build may leave out a feature whose settings the reference describes. */
const withoutAbsentSections = (text: string) =>
  text.replace(/^### (\w+)\.[\w.]+\n\n(?:(?:.+\n)+\n){2}/gm, (setting, section) =>
    section in SCHEMA ? setting : '',
  );

test('the docs are in step with the proto, the keys and the schema (else: npm run docs)', async () => {
  for (const [path, text] of await generatedDocs())
    expect(withoutAbsentSections(await readFile(path, 'utf8'))).toBe(text);
}, 60_000);
