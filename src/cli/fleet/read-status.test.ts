import fc from 'fast-check';
import { expect, test } from 'vitest';
import { conditionOf, problemsOf, showsOf } from './describe.ts';
import { readStatus } from './read-status.ts';

const read = (json: unknown) => readStatus(Buffer.from(JSON.stringify(json)));

test('whatever its fields hold, a status can be described', () => {
  const inner = ['kind', 'message', 'title', 'url', 'on', 'hash', 'sources', 'toString'];
  const odd = fc.dictionary(fc.constantFrom(...inner), fc.jsonValue({ maxDepth: 2 }));
  const names = fc.constantFrom(
    'healthy',
    'problems',
    'shown',
    'screen',
    'memory',
    'config',
    'calls',
    'groups',
    'versions',
  );
  const fields = fc.dictionary(
    names,
    fc.oneof(fc.jsonValue(), odd, fc.array(odd, { maxLength: 3 })),
  );
  const property = fc.property(fields, (given) => {
    const box = { id: 'a', status: read({ ...given, online: true }) };
    const texts = [
      ...problemsOf(box),
      showsOf(box),
      ...box.status.groups,
      ...Object.values(box.status.versions),
    ];
    expect(texts.filter((text) => typeof text !== 'string')).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('lists and texts are bounded, and a group that is no topic is left out', () => {
  const problems = Array(50).fill({ message: 'x'.repeat(1000) });
  const status = read({ online: true, problems, groups: ['a', 'a', '#', 'b/c', 7] });
  expect(status.problems.map(({ message }) => message.length)).toEqual(Array(32).fill(512));
  expect(status.groups).toEqual(['a']);
});

test.each([
  ['{', /not JSON/],
  ['[]', /whether it is online/],
  ['{"online": "yes"}', /whether it is online/],
  [' '.repeat(70_000), /longer than 65536 bytes/],
])('what is no status says why: %#', (text, why) => {
  expect(() => readStatus(Buffer.from(text))).toThrow(why);
});

test('a box that has gone back from a configuration is troubled, though healthy', () => {
  const status = read({ online: true, healthy: true });
  expect(conditionOf({ id: 'a', status })).toBe('healthy');
  status.config.sources = { box: { text: '1', state: 'reverted', reason: 'A page failed.' } };
  expect(problemsOf({ id: 'a', status })).toEqual([
    'The configuration from box was reverted. A page failed.',
  ]);
});
