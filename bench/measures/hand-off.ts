import { startMullion } from '../contenders/mullion.ts';
import { startCClient } from '../support/c-client.ts';
import { VIDEO_PAGE } from '../support/pages.ts';
import { untilQuiet } from '../support/settling.ts';
import type { Measure } from './measure.ts';

const ROUNDS = 25;
const FRAME_MS = 1000 / 60;

/** It plays on a tick of the wall clock, since that is the one that the C program can read too. */
const PLAY = `{
  const tick = Date.now() + 1;
  while (Date.now() < tick);
  clip.play();
  tick;
}`;

export const handOff: Measure = {
  name: 'hand-off',
  title: "from a page's play() to the callback of a C subscriber",
  async run(scope) {
    const mullion = await startMullion(scope);
    const nextLine = startCClient(scope, mullion.endpoint, 'time');
    await nextLine();

    const samples = [];
    for (let round = 0; round < ROUNDS; round++) {
      const { id, untilLoaded, close } = await mullion.open(VIDEO_PAGE);
      await untilLoaded();
      await untilQuiet([mullion]);
      const { json: playedAt } = await mullion.client.evaluate({ id, script: PLAY });
      samples.push(Number(await nextLine()) - Number(playedAt));
      await close();
    }
    const label = 'The first play() of a new page, against a frame at 60 Hz';
    return [{ label, unit: 'ms', samples, baseline: [FRAME_MS], target: { atMost: 1 } }];
  },
};
