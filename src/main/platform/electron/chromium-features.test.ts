import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readFeatures } from './chromium-features.ts';

const TABLE = `# A comment
enable 33 - Always

disable 33 44 Old
disable 40 - New
`;

test.each([
  ['33.2.1', ['Old']],
  ['40.0.0', ['Old', 'New']],
  ['44.9.0', ['Old', 'New']],
  ['45.0.0-beta.1', ['New']],
  ['100.0.0', ['New']],
])('Electron %s gets the names of its own rows', (version, disable) => {
  expect(readFeatures(TABLE, version)).toEqual({ enable: ['Always'], disable, hide: [], code: [] });
});

test.each(['enabel 33 - A', 'enable 33 A', 'enable 33 - A,B'])('"%s" is refused', (line) => {
  expect(() => readFeatures(line, '33.2.1')).toThrow(line);
});

test('the table has each name that the code gives Chromium', () => {
  const given = readdirSync('src/main', { recursive: true })
    .filter((file) => /(?<!\.test)\.ts$/.test(file))
    .flatMap((file) => [
      ...readFileSync(`src/main/${file}`, 'utf8').matchAll(
        /(?:(?:add|append)Switch|disableBlinkFeature)\('([\w-]+)'/g,
      ),
    ])
    .map(([, name]) => name);
  const table = readFileSync(`${import.meta.dirname}/chromium-features.txt`, 'utf8');
  expect(given).toContain('disable-gpu');
  expect(readFeatures(table, '45').code).toEqual(expect.arrayContaining([...new Set(given)]));
});
