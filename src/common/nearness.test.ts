import fc from 'fast-check';
import { expect, test } from 'vitest';
import { costOfMove } from './nearness.ts';

const CARD = { x: 100, y: 100, width: 400, height: 300 };
const button = (x: number, y: number) => ({ x, y, width: 40, height: 20 });
const inside = fc.record({
  x: fc.integer({ min: 100, max: 460 }),
  y: fc.integer({ min: 101, max: 380 }),
});

test('down goes into a card before it goes on, and there to the highest', () => {
  const next = costOfMove(CARD, button(100, 401), 'down')!;
  fc.assert(
    fc.property(inside, inside, (a, b) => {
      const [first, second] = [a, b].map(({ x, y }) => costOfMove(CARD, button(x, y), 'down')!);
      expect(first).toBeLessThan(next);
      if (a.y + 4 < b.y) expect(first).toBeLessThan(second);
    }),
    { seed: 20 },
  );
});
