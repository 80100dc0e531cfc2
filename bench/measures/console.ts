import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocket } from 'ws';
import { NEXT_FRAME } from '../../src/common/console-messages.ts';
import { startMullion, type RunningMullion } from '../contenders/mullion.ts';
import { startCClient } from '../support/c-client.ts';
import { CSS_3D_PAGE, stillPage } from '../support/pages.ts';
import { interleave } from '../support/sampling.ts';
import { untilLateRedrawsPass, untilProcessesSettle } from '../support/settling.ts';
import type { Measure } from './measure.ts';

const ON = ['console.bind=127.0.0.1:0'];
const ROUNDS = 7;
const CALLS = 3000;
const WATCH_MS = 3000;

/** Does the work while one viewer takes all that it can. `seen` counts from after the first frame. */
async function watching<Result>(
  { launcher }: RunningMullion,
  work: (seen: { frames: number; bytes: number }) => Promise<Result>,
): Promise<Result> {
  const [, url = ''] = /^The console is at (\S+)$/m.exec(launcher.output) ?? [];
  const socket = new WebSocket(url.replace('/?', '/live?'));
  const seen = { frames: -1, bytes: 0 };
  const first = new Promise<void>((resolve) => {
    socket.on('message', (data: Buffer, isFrame) => {
      if (!isFrame) return;
      if (++seen.frames > 0) seen.bytes += data.length;
      socket.send(NEXT_FRAME);
      resolve();
    });
  });
  await once(socket, 'open');
  socket.send(NEXT_FRAME);
  await first;
  return work(seen).finally(() => {
    socket.terminate();
  });
}

export const liveScreen: Measure = {
  name: 'console-live',
  title: "the console's live screen, with one viewer",
  async run(scope) {
    const mullion = await startMullion(scope, ON);
    const watch = () =>
      watching(mullion, async (seen) => {
        await sleep(WATCH_MS);
        return { frames: (seen.frames * 1000) / WATCH_MS, kilobytes: seen.bytes / WATCH_MS };
      });

    await (await mullion.open(stillPage('204060'))).untilLoaded();
    await untilLateRedrawsPass();
    const still = await watch();

    await (await mullion.open(CSS_3D_PAGE)).untilLoaded();
    const { id, untilLoaded } = await mullion.open(stillPage('604020'), {
      width: 320,
      height: 180,
    });
    await untilLoaded();
    await untilProcessesSettle(mullion);
    const { moving } = await interleave(ROUNDS, { moving: watch });
    const call = async () =>
      Number(await startCClient(scope, mullion.endpoint, 'slow-moves', id, CALLS)());
    const { alone, watched } = await interleave(ROUNDS, {
      alone: call,
      watched: () => watching(mullion, call),
    });

    const [frames, kilobytes] = [
      moving.map((one) => one.frames),
      moving.map((one) => one.kilobytes),
    ];
    return [
      {
        label: 'Frames of a still screen',
        unit: '/s',
        samples: [still.frames],
        target: { atMost: 0 },
      },
      { label: 'Frames of a CSS 3D page', unit: '/s', samples: frames, target: { atLeast: 10 } },
      { label: 'Their size', unit: 'kB/s', samples: kilobytes },
      { label: "A call's 99th percentile, unwatched", unit: 'µs', samples: alone },
      {
        label: 'The same, watched',
        unit: 'µs',
        samples: watched,
        baseline: alone,
        target: { atMost: 2 },
      },
    ];
  },
};
