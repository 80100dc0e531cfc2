import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PacketOrder } from './packet-order.ts';

const idOf = (place: number) => ((place - 1) % 65_535) + 1;

test('each dropped packet is missed until it is sent again, also where the ids start anew', () => {
  const property = fc.property(
    fc.constantFrom(1, 65_530),
    fc.array(fc.boolean(), { maxLength: 30 }),
    (first, drops) => {
      const order = new PacketOrder();
      for (let place = 1; place <= first; place++) order.place(place, false);
      const places = [...drops, false].map((_, at) => first + 1 + at);
      const dropped = places.filter((_, at) => drops[at]);
      for (const place of places)
        if (!dropped.includes(place)) expect(order.place(idOf(place), false)).toBe(place);
      expect(order.missing).toBe(dropped.length);
      // Those whose confirmation was lost come again too.
      const again = places.map((place) => order.place(idOf(place), true));
      expect(again.filter(Boolean)).toEqual(dropped);
      expect(order.missing).toBe(0);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test.each([
  ['at random', [4711, 4800, 9000]],
  ['by taking a free one', [1, 2, 1, 3, 1, 7]],
])('a broker that picks its ids %s misses nothing', (_, ids) => {
  const order = new PacketOrder();
  expect(ids.map((id) => order.place(id, false))).toEqual(ids.map((_id, at) => at + 1));
  expect(order.missing).toBe(0);
});
