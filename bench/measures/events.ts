import { startMullion, type RunningMullion } from '../contenders/mullion.ts';
import { startCClient } from '../support/c-client.ts';
import type { Scope } from '../support/scope.ts';
import type { Measure } from './measure.ts';

const ROUNDS = 3;
const SUBSCRIBERS = 8;
const EVENTS = 10_000;

async function takeSample(scope: Scope, { client, endpoint }: RunningMullion) {
  const subscribers = Array.from({ length: SUBSCRIBERS }, () =>
    startCClient(scope, endpoint, 'receive', EVENTS),
  );
  await Promise.all(subscribers.map((nextLine) => nextLine()));

  const start = performance.now();
  const send = (_: unknown, index: number) =>
    client.notifyEvent({ category: 0, eventId: 0, data: String(index) });
  await Promise.all(Array.from({ length: EVENTS }, send));
  const inOrder = await Promise.all(subscribers.map((nextLine) => nextLine()));
  const seconds = (performance.now() - start) / 1000;
  return {
    amiss: inOrder.reduce((sum, count) => sum + EVENTS - Number(count), 0),
    rate: (SUBSCRIBERS * EVENTS) / seconds,
  };
}

export const events: Measure = {
  name: 'events',
  title: `${EVENTS} events in one burst to each of ${SUBSCRIBERS} C programs`,
  async run(scope) {
    const mullion = await startMullion(scope);
    const samples = [];
    for (let round = 0; round < ROUNDS; round++) samples.push(await takeSample(scope, mullion));
    const amiss = samples.reduce((sum, sample) => sum + sample.amiss, 0);
    return [
      {
        label: 'Lost or out of order, in all',
        unit: 'events',
        samples: [amiss],
        target: { atMost: 0 },
      },
      { label: 'Callbacks run', unit: 'a second', samples: samples.map(({ rate }) => rate) },
    ];
  },
};
