import { startMullion } from '../contenders/mullion.ts';
import { STEP_DEADLINE_MS, within } from '../support/deadline.ts';
import { stillPage } from '../support/pages.ts';
import { untilLateRedrawsPass, untilQuiet } from '../support/settling.ts';
import type { Figure, Measure } from './measure.ts';

const STEPS = 200;
const RESIZES = 10;
const SIZE = { width: 640, height: 360 };
const COLOUR = '204060';

export const moveFade: Measure = {
  name: 'move-fade',
  title: 'buffers that a still page draws while its widget changes',
  async run(scope) {
    const mullion = await startMullion(scope);
    const { client, probe } = mullion;
    const { id, untilLoaded } = await mullion.open(stillPage(COLOUR), SIZE);
    await untilLoaded();
    await untilQuiet([mullion]);
    await untilLateRedrawsPass();

    async function count(
      what: string,
      steps: number,
      change: (step: number) => Promise<unknown>,
    ): Promise<Figure> {
      const before = await probe.counts();
      for (let step = 1; step <= steps; step++) {
        await change(step);
        // A frame for each, or many repaints could merge into one.
        await probe.waitFrames(1);
      }
      await untilQuiet([mullion]);
      const buffers = (await probe.counts()).buffers - before.buffers;
      return { label: `${steps} ${what}`, unit: 'buffers', samples: [buffers] };
    }

    // Drawing nothing proves nothing unless the widget arrives: this pixel starts outside it.
    await probe.watch(SIZE.width + STEPS - 1, SIZE.height + STEPS - 1, COLOUR);
    const moves = await count('moves', STEPS, (step) =>
      client.setPositionAbsolute({ id, x: step, y: step }),
    );
    await within(STEP_DEADLINE_MS, 'the widget to show where it was moved', probe.seen());

    const fades = await count('fades', STEPS, (step) =>
      client.setOpacity({ id, opacity: Math.round((255 * (step - 1)) / (STEPS - 1)) }),
    );
    const resizes = await count('resizes (control)', RESIZES, (step) =>
      client.setSizeAbsolute({ id, width: SIZE.width + step, height: SIZE.height }),
    );
    if (resizes.samples.includes(0)) throw new Error('The probe counts no buffer for a resize.');

    const target = { atMost: 0 };
    return [{ ...moves, target }, { ...fades, target }, resizes];
  },
};
