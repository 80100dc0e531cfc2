import { startMullion } from '../contenders/mullion.ts';
import { stillPage } from '../support/pages.ts';
import { interleave } from '../support/sampling.ts';
import { untilLateRedrawsPass, untilQuiet } from '../support/settling.ts';
import type { Figure, Measure } from './measure.ts';

const WIDGETS = 8;
const ROUNDS = 5;
const DURATION_MS = 2000;
const IDLE_FRAMES = 80;
const SIZE = { width: 280, height: 160 };

export const animation: Measure = {
  name: 'animation',
  title: `${WIDGETS} widgets that move, scale and fade at once`,
  async run(scope) {
    // Otherwise the page in a loop is ended and loaded anew before the last round.
    const mullion = await startMullion(scope, ['recovery.hang_ms=0']);
    const { client, probe } = mullion;
    const ids: number[] = [];
    for (let index = 0; index < WIDGETS; index++) {
      const widget = await mullion.open(
        stillPage((0x204060 + index * 0x180800).toString(16)),
        SIZE,
      );
      await widget.untilLoaded();
      ids.push(widget.id);
    }
    await untilQuiet([mullion]);
    await untilLateRedrawsPass();
    const ends = await client.subscribe('WIDGET_EV_ANIMATION_DONE');

    async function observe(
      work: () => Promise<unknown>,
    ): Promise<{ rate: number; buffers: number }> {
      await probe.waitFrames(1);
      const [before, startedAt] = [await probe.counts(), performance.now()];
      await work();
      const { frames, buffers } = await probe.counts();
      const rate = ((frames - before.frames) * 1000) / (performance.now() - startedAt);
      return { rate, buffers: buffers - before.buffers };
    }

    let isAway = false;
    async function animate(): Promise<void> {
      isAway = !isAway;
      const changes = ids.map((id, index) => ({
        id,
        x: (index % 4) * 310 + (isAway ? 60 : 0),
        y: Math.floor(index / 4) * 260 + (isAway ? 200 : 0),
        scale: isAway ? 0.6 : 1,
        opacity: isAway ? 100 : 255,
      }));
      const { animationId } = await client.applyScene({ changes, durationMs: DURATION_MS });
      await ends.waitFor(
        'WIDGET_EV_ANIMATION_DONE',
        ({ details }) => details.animation_id === animationId,
      );
    }

    async function compare(label: string): Promise<Figure[]> {
      const { output, animated } = await interleave(ROUNDS, {
        output: () => observe(() => probe.waitFrames(IDLE_FRAMES)),
        animated: () => observe(animate),
      });
      const [samples, baseline] = [
        animated.map(({ rate }) => rate),
        output.map(({ rate }) => rate),
      ];
      const repaints = animated.reduce((sum, { buffers }) => sum + buffers, 0);
      return [
        {
          label: `Frames, ${label}`,
          unit: 'a second',
          samples,
          baseline,
          target: { atLeast: 0.95 },
        },
        {
          label: `Repaints, ${label}`,
          unit: 'buffers',
          samples: [repaints],
          target: { atMost: 0 },
        },
      ];
    }

    const still = await compare('still pages');
    await client.evaluate({ id: ids[0] ?? 0, script: 'setTimeout(() => { for (;;); })' });
    return [...still, ...(await compare('one page in a loop'))];
  },
};
