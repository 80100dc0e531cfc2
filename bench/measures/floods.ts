import { setTimeout as sleep } from 'node:timers/promises';
import { startMullion } from '../contenders/mullion.ts';
import { stillPage } from '../support/pages.ts';
import { interleave, mapValues, median, quantile } from '../support/sampling.ts';
import { untilQuiet } from '../support/settling.ts';
import { serveSite } from '../support/site.ts';
import type { Measure } from './measure.ts';

const ROUNDS = 3;
const FLOOD_MS = 3000;
const GAP_MS = 10;
const TILE = { width: 320, height: 180 };

const FLOODS = {
  'document.title': 'document.title = ++count',
  'the title element': 'element.textContent = ++count',
  'console.log': 'console.log(++count)',
  'window.name': 'name = ++count',
  localStorage: 'localStorage.count = ++count',
  BroadcastChannel: 'channel.postMessage(++count)',
};

const flood = (statement: string): string => `{
  let count = 0;
  const element = document.head.appendChild(document.createElement('title'));
  const channel = new BroadcastChannel('flood');
  setInterval(() => { for (let turn = 0; turn < 2000; turn++) ${statement}; });
}`;

export const floods: Measure = {
  name: 'floods',
  title: 'evaluate in one widget, while another page does one thing 2,000 times a tick',
  async run(scope) {
    const mullion = await startMullion(scope);
    // A data: URL has no storage.
    const url = new URL('still.html', (await serveSite(scope))('portal').url).href;
    const called = await mullion.open(stillPage('204060'), TILE);
    await called.untilLoaded();

    const beside = (script: string) => async () => {
      const { client } = mullion;
      const other = await mullion.open(url, { x: TILE.width, y: 0, ...TILE });
      await other.untilLoaded();
      await untilQuiet([mullion]);
      await client.evaluate({ id: other.id, script });
      const times = [];
      // Calls that came one after the other would crowd into the calm moments.
      const end = performance.now() + FLOOD_MS;
      while (performance.now() < end) {
        const start = performance.now();
        await client.evaluate({ id: called.id, script: '1' });
        times.push(performance.now() - start);
        await sleep(GAP_MS);
      }
      await client.deleteWidget({ id: other.id });
      return times;
    };
    const { idle = [], ...floods } = await interleave<string, number[]>(ROUNDS, {
      idle: beside('0'),
      ...mapValues(FLOODS, (statement) => beside(flood(statement))),
    });
    const [usual, tail] = [median, (times: number[]) => quantile(times, 0.99)];
    return [
      { label: 'Beside an idle page', unit: 'ms', samples: idle.map(usual) },
      ...Object.entries(floods).flatMap(([name, rounds]) => [
        {
          label: `Beside a flood of ${name}`,
          unit: 'ms',
          samples: rounds.map(usual),
          baseline: idle.map(usual),
          target: { atMost: 5 },
        },
        {
          label: 'The same, 99th percentile',
          unit: 'ms',
          samples: rounds.map(tail),
          baseline: idle.map(tail),
        },
      ]),
    ];
  },
};
