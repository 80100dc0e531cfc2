import { setTimeout as sleep } from 'node:timers/promises';
import { Key } from '../../src/client/index.ts';
import { startMullion, type RunningMullion } from '../contenders/mullion.ts';
import { linksPage } from '../support/pages.ts';
import { measureFrameMs, timeUntilShown } from '../support/probe.ts';
import { untilQuiet } from '../support/settling.ts';
import type { Figure, Measure } from './measure.ts';

const KEYS = 120;
/** Each of these moves the focus, and after the first screen most of them scroll. */
const PATTERN = [Key.DOWN, Key.DOWN, Key.DOWN, Key.UP];
const PAUSE_MS = { min: 60, max: 160 };

async function timeKeys(
  mullion: RunningMullion,
  layout: 'list' | 'text',
  keys: number[],
): Promise<number[]> {
  const page = await mullion.open(linksPage(layout), { background: 'white' });
  await page.untilLoaded();
  await untilQuiet([mullion]);
  const samples: number[] = [];
  for (let count = 0; count < KEYS; count++) {
    await sleep(PAUSE_MS.min + Math.random() * (PAUSE_MS.max - PAUSE_MS.min));
    const pixel = { x: 8, y: 8, colour: (0x200001 + count).toString(16) };
    const key = keys[count % keys.length] ?? Key.DOWN;
    samples.push(await timeUntilShown(mullion.probe, pixel, () => mullion.client.sendKey({ key })));
  }
  await page.close();
  return samples;
}

export const arrow: Measure = {
  name: 'arrow',
  title: 'from an arrow to the pixel that shows the new focus, among 5,000 links',
  async run(scope) {
    const mullion = await startMullion(scope);
    const figures: Figure[] = [];
    for (const layout of ['list', 'text'] as const) {
      const [tabs, samples] = [
        await timeKeys(mullion, layout, [Key.TAB]),
        await timeKeys(mullion, layout, PATTERN),
      ];
      const frame = { against: 'a frame', baseline: [await measureFrameMs(mullion.probe)] };
      figures.push(
        { label: `Links in a ${layout}`, unit: 'ms', samples, ...frame, target: { atMost: 2 } },
        { label: 'The same', unit: 'ms', samples, against: "Chromium's Tab", baseline: tabs },
      );
    }
    return figures;
  },
};
