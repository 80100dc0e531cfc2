import { setImmediate as tick } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { ClientQueues } from './client-queues.ts';

function setUp(limit = { calls: 9, bytes: 99 }) {
  const queues = new ClientQueues(limit);
  const running = new Map();
  const add = (client, name, bytes = 1) =>
    queues.add(
      client,
      bytes,
      (release) => new Promise((end) => running.set(name, { release, end })),
    );
  const started = () => tick().then(() => [...running.keys()].join(' '));
  return { add, running, started };
}

test("a client's next turn starts when the last ends or releases, and another's at once", async () => {
  const { add, running, started } = setUp();
  for (const name of ['a1', 'a2', 'a3', 'b1']) add(name[0], name);
  expect(await started()).toBe('a1 b1');
  running.get('a1').release();
  expect(await started()).toBe('a1 b1 a2');
  running.get('a1').end();
  expect(await started()).toBe('a1 b1 a2');
  running.get('a2').end();
  expect(await started()).toBe('a1 b1 a2 a3');
});

test('unfinished turns are bounded in number and in bytes', async () => {
  const { add, running, started } = setUp({ calls: 2, bytes: 10 });
  expect([add('a', 'a1', 6), add('a', 'big', 5), add('a', 'a2'), add('a', 'a3')]).toEqual([
    true,
    false,
    true,
    false,
  ]);
  await started();
  running.get('a1').end();
  await started();
  expect(add('a', 'a4', 9)).toBe(true);
});
