import { setTimeout as sleep } from 'node:timers/promises';
import { Picture } from '../../e2e/support/picture.ts';
import { startMullion } from '../contenders/mullion.ts';
import { STEP_DEADLINE_MS, within } from '../support/deadline.ts';
import { PORTAL_PAGE } from '../support/pages.ts';
import { interleave } from '../support/sampling.ts';
import { untilQuiet } from '../support/settling.ts';
import type { Figure, Measure } from './measure.ts';

const ROUNDS = 20;
/** No event marks the end of a page's opening animation. */
const SETTLING_MS = 1000;
/** On the portal's front card. */
const WATCHED = { x: 640, y: 400 };
const VISIT = `localStorage.guest = 'x'.repeat(10000);
  document.documentElement.append(Object.assign(document.createElement('div'),
    { style: 'position: fixed; inset: 0; z-index: 9999; background: red' }));
  caches?.open('guest').catch(() => {}).then(() => void indexedDB.open('guest'))`;

export const reset: Measure = {
  name: 'reset',
  title: "from resetProfile to the home page's pixels on the screen",
  async run(scope) {
    const mullion = await startMullion(scope, ['profiles.memory.in_memory=true']);
    const { client, probe } = mullion;

    async function compare(profile: string): Promise<Figure[]> {
      const open = () =>
        client.newWidgetFullScreen({ url: PORTAL_PAGE, background: 'white', profile });
      let { id } = await open();
      await sleep(SETTLING_MS);
      await untilQuiet([mullion]);
      const colour = new Picture((await client.screenshot()).png).colour(WATCHED.x, WATCHED.y);

      const timed = (prepare: () => Promise<unknown>, act: () => Promise<unknown>) => async () => {
        await prepare();
        await sleep(SETTLING_MS);
        await untilQuiet([mullion]);
        await probe.watch(WATCHED.x, WATCHED.y, colour.slice(1));
        const askedAt = process.hrtime.bigint();
        await act();
        const seenAt = await within(STEP_DEADLINE_MS, `the colour ${colour}`, probe.seen());
        return Number(seenAt - askedAt) / 1e6;
      };
      const { opened, wasReset } = await interleave(ROUNDS, {
        opened: timed(
          () => client.deleteWidget({ id }),
          async () => ({ id } = await open()),
        ),
        wasReset: timed(
          () => client.evaluate({ id, script: VISIT }),
          () => client.resetProfile({ profile }),
        ),
      });
      await client.deleteWidget({ id });
      return [
        { label: `Opening the portal, ${profile}`, unit: 'ms', samples: opened },
        {
          label: `A reset, ${profile}`,
          unit: 'ms',
          samples: wasReset,
          baseline: opened,
          target: { atMost: 1.5 },
        },
      ];
    }

    return [...(await compare('disk')), ...(await compare('memory'))];
  },
};
