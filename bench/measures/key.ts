import { setTimeout as sleep } from 'node:timers/promises';
import { Key } from '../../src/client/index.ts';
import { startMullion } from '../contenders/mullion.ts';
import { KEYS_PAGE } from '../support/pages.ts';
import { measureFrameMs, timeUntilShown } from '../support/probe.ts';
import { quantile } from '../support/sampling.ts';
import { untilQuiet } from '../support/settling.ts';
import type { Measure } from './measure.ts';

const KEYS = 500;
/** From a held key's pace to that of single presses, so that keys meet every phase of a frame. */
const PAUSE_MS = { min: 30, max: 230 };

export const key: Measure = {
  name: 'key-to-pixel',
  title: 'from sendKey to the pixel that the page changes for it',
  async run(scope) {
    const mullion = await startMullion(scope);
    const { client, probe } = mullion;
    await (await mullion.open(KEYS_PAGE)).untilLoaded();
    await untilQuiet([mullion]);

    const frameMs = await measureFrameMs(probe);

    const samples: number[] = [];
    for (let count = 1; count <= KEYS; count++) {
      await sleep(PAUSE_MS.min + Math.random() * (PAUSE_MS.max - PAUSE_MS.min));
      const pixel = { x: 100, y: 100, colour: (0x200000 + count).toString(16) };
      samples.push(await timeUntilShown(probe, pixel, () => client.sendKey({ key: Key.RIGHT })));
    }
    const compared = { unit: 'ms', against: 'a frame', baseline: [frameMs] };
    return [
      { label: 'A frame of the output', unit: 'ms', samples: [frameMs] },
      { label: 'Key to pixel', samples, ...compared, target: { atMost: 2 } },
      {
        label: 'Key to pixel, 99th percentile',
        samples: [quantile(samples, 0.99)],
        ...compared,
        target: { atMost: 3 },
      },
    ];
  },
};
