import { setTimeout as sleep } from 'node:timers/promises';
import { startMullion } from '../contenders/mullion.ts';
import { STEP_DEADLINE_MS, within } from '../support/deadline.ts';
import { SCREEN } from '../support/platform.ts';
import { interleave, median } from '../support/sampling.ts';
import { untilLateRedrawsPass, untilQuiet } from '../support/settling.ts';
import { shareOfCore } from '../support/share-of-core.ts';
import type { Measure } from './measure.ts';

const QUARTER = { width: SCREEN.width / 2, height: SCREEN.height / 2 };
const WATCH_MS = 60_000;
const ROUNDS = 24;
const FRAMES = 60;
/** No event tells that a window that has been hidden has let go of its buffers. */
const HIDDEN_MS = 200;
const COLOUR = '204060';
/** It moves by CSS, by frames and by a timer, and leaves its corner plain. */
const PAGE = `data:text/html,${encodeURIComponent(`<!doctype html><html style="background:#${COLOUR}">
  <style>p { margin: 60px; width: 200px; color: white } @keyframes turn { to { rotate: 1turn } }</style>
  <p style="animation: turn 2s linear infinite">CSS</p><p id="frames"></p><p id="timer"></p><script>
    (function draw(time) { document.all.frames.textContent = time; requestAnimationFrame(draw); })();
    setInterval(() => (timer.textContent = Date.now()), 100);
  </script>`)}`;

export const screenOff: Measure = {
  name: 'screen-off',
  title: 'four animating widgets while the screen is off, and waking it',
  async run(scope) {
    const mullion = await startMullion(scope);
    const { client, probe } = mullion;
    const ids: number[] = [];
    for (const x of [0, QUARTER.width]) {
      for (const y of [0, QUARTER.height]) {
        const widget = await mullion.open(PAGE, { x, y, ...QUARTER });
        await widget.untilLoaded();
        ids.push(widget.id);
      }
    }
    const [id = 0] = ids;
    await untilLateRedrawsPass();
    const startedAt = performance.now();
    await probe.waitFrames(FRAMES);
    const frameMs = (performance.now() - startedAt) / FRAMES;

    const timed = (set: (isOn: boolean) => Promise<unknown>) => async (): Promise<number> => {
      await set(false);
      await sleep(HIDDEN_MS);
      await probe.watch(1, 1, COLOUR);
      const askedAt = process.hrtime.bigint();
      await set(true);
      return Number((await within(STEP_DEADLINE_MS, 'the page', probe.seen())) - askedAt) / 1e6;
    };
    const { shown, woken } = await interleave(ROUNDS, {
      shown: timed((visible) => client.setVisibility({ id, visible })),
      woken: timed((on) => client.setScreenPower({ on })),
    });
    const moreFrames = (median(woken) - median(shown)) / frameMs;

    await client.setScreenPower({ on: false });
    await untilQuiet([mullion]);
    const target = { atMost: 0.5 };
    return [
      { label: 'A frame', unit: 'ms', samples: [frameMs] },
      { label: 'Showing one hidden widget', unit: 'ms', samples: shown },
      { label: 'Waking the screen', unit: 'ms', samples: woken, baseline: shown },
      { label: 'Waking takes more', unit: 'frames', samples: [moreFrames], target: { atMost: 5 } },
      { ...(await shareOfCore(mullion, 'Off, the first minute', WATCH_MS)), target },
      { ...(await shareOfCore(mullion, 'Off, the second minute', WATCH_MS)), target },
    ];
  },
};
