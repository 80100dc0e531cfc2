import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { HIGH_WATER_MARK, Outbox } from './outbox.ts';

const MIB = 2 ** 20;
const MAX_BYTES = 16 * MIB;
const LARGE = new Uint8Array(MIB);

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** With a socket that holds messages as libzmq does, until a test reads them. */
function setUp(maxMessages = 1000) {
  const pipes = { a: [], b: [], c: [] };
  const gone = new Set();
  const outbox = new Outbox({
    maxBytes: MAX_BYTES,
    maxMessages,
    probe: () => [],
    async trySend(id, frames) {
      if (gone.has(id)) return 'gone';
      if (pipes[id].length > HIGH_WATER_MARK) return 'full';
      pipes[id].push(frames);
      return 'sent';
    },
  });
  const read = async (id) => {
    const all = [];
    do {
      all.push(...pipes[id].splice(0));
      await vi.advanceTimersByTimeAsync(200);
    } while (pipes[id].length > 0);
    return all.filter((frames) => frames.length > 0);
  };
  const fill = async (id) => {
    let count = 0;
    for (; outbox.hasRoom(id); count++) await outbox.send(id, [LARGE]);
    return count;
  };
  return { outbox, gone, read, fill };
}

test('however clients read, the unread bytes are bounded and all arrives in order', async () => {
  const step = fc.tuple(
    fc.constantFrom('a', 'b', 'c'),
    fc.constantFrom('large', 'large', 'large', 'large', 'large', 'small', 'read', 'recount'),
  );
  const property = fc.asyncProperty(fc.array(step, { minLength: 100 }), async (steps) => {
    const { outbox, read } = setUp();
    const unread = { a: [], b: [], c: [] };
    const readAll = async (id) =>
      expect((await read(id)).map(([[number]]) => number)).toEqual(
        unread[id].splice(0).map(([[number]]) => number),
      );
    for (const [number, [id, action]] of steps.entries()) {
      if (action === 'read') await readAll(id);
      else if (action === 'recount') void outbox.recount();
      else if (action === 'small' || outbox.hasRoom(id)) {
        const frames = [Uint8Array.of(number), ...(action === 'large' ? [LARGE] : [])];
        unread[id].push(frames);
        expect(await outbox.send(id, frames)).toBe(true);
      }
      const large = Object.values(unread)
        .flat(2)
        .filter((frame) => frame === LARGE);
      expect(large.length * MIB).toBeLessThanOrEqual(MAX_BYTES);
    }
    for (const id of ['a', 'b', 'c']) await readAll(id);
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

test('each client that does not read takes half of what is free', async () => {
  const { outbox, fill } = setUp();
  expect([await fill('a'), await fill('b'), outbox.hasRoom('c')]).toEqual([8, 4, true]);
  void outbox.recount();
  await vi.advanceTimersByTimeAsync(1000);
  expect(['a', 'b', 'c'].map((id) => outbox.isBehind(id))).toEqual([true, true, false]);
});

test('a recount frees what was read, and what a client that has gone held', async () => {
  const { outbox, gone, read, fill } = setUp();
  await fill('a');
  await fill('b');
  await read('a');
  gone.add('b');
  await outbox.recount();
  expect(await fill('c')).toBe(8);
  expect(await outbox.send('b', [LARGE])).toBe(false);
});

test('small messages are bounded in number, and end with their client', async () => {
  const { outbox, gone } = setUp(5);
  let count = 0;
  while (await outbox.send('a', [Uint8Array.of(1)])) count++;
  expect(count).toBe(HIGH_WATER_MARK + 1 + 5);
  gone.add('a');
  await vi.advanceTimersByTimeAsync(200);
  expect(vi.getTimerCount()).toBe(0);
});
