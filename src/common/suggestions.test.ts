import fc from 'fast-check';
import { expect, test } from 'vitest';
import { closeName } from './suggestions.ts';

const NAMES = ['bind', 'rotation', 'logical_size', 'setOpacity'];

test('a name is found with any one letter dropped, changed or moved, and in any case', () => {
  fc.assert(
    fc.property(fc.constantFrom(...NAMES), fc.nat(2), (name, at) => {
      const [before, after] = [name.slice(0, at), name.slice(at + 2)];
      for (const slip of [name[at], `${name[at]}x`, name[at + 1] + name[at]])
        expect(closeName((before + slip + after).toUpperCase(), NAMES)).toBe(name);
    }),
    { seed: 1 },
  );
});

test.each(['colour', 'location', 'setVolume', 'id', '', 'x'.repeat(1e6)])(
  '%# is near none',
  (word) => {
    expect(closeName(word, NAMES)).toBeUndefined();
  },
);
