import { setTimeout as sleep } from 'node:timers/promises';
import { Picture } from '../../e2e/support/picture.ts';
import { startMullion } from '../contenders/mullion.ts';
import { STEP_DEADLINE_MS, within } from '../support/deadline.ts';
import { PORTAL_PAGE, RESTLESS_PAGE } from '../support/pages.ts';
import { interleave } from '../support/sampling.ts';
import { untilQuiet } from '../support/settling.ts';
import type { Figure, Measure } from './measure.ts';

const ROUNDS = 24;
const FREEZE_MS = 50;
/** No event marks the end of a page's opening animation. */
const SETTLING_MS = 1000;
/** On the portal's front card, and clear of all that moves on the other page. */
const WATCHED = { x: 640, y: 400 };

export const thaw: Measure = {
  name: 'thaw',
  title: "from showing a frozen widget to its page's pixels on the screen",
  async run(scope) {
    const mullion = await startMullion(scope, [`widgets.freeze_after_ms=${FREEZE_MS}`]);
    const { client, probe } = mullion;

    async function compare(label: string, url: string): Promise<Figure[]> {
      const { id, untilLoaded, close } = await mullion.open(url);
      const setVisible = (visible: boolean): Promise<unknown> =>
        client.setVisibility({ id, visible });
      await untilLoaded();
      await sleep(SETTLING_MS);
      const colour = new Picture((await client.screenshot()).png).colour(WATCHED.x, WATCHED.y);
      await setVisible(false);

      /** The action returns the function that undoes it. */
      const timed = (act: () => Promise<() => Promise<unknown>>) => async (): Promise<number> => {
        await sleep(FREEZE_MS);
        await untilQuiet([mullion]);
        await probe.watch(WATCHED.x, WATCHED.y, colour.slice(1));
        const askedAt = process.hrtime.bigint();
        const undo = await act();
        const seenAt = await within(STEP_DEADLINE_MS, `the colour ${colour}`, probe.seen());
        await undo();
        return Number(seenAt - askedAt) / 1e6;
      };
      const { opened, shown } = await interleave(ROUNDS, {
        opened: timed(async () => {
          const widget = await mullion.open(url);
          return () => widget.untilLoaded().then(widget.close);
        }),
        shown: timed(() => setVisible(true).then(() => () => setVisible(false))),
      });
      await close();
      return [
        { label: `Opening ${label}`, unit: 'ms', samples: opened },
        {
          label: `Showing ${label}`,
          unit: 'ms',
          samples: shown,
          baseline: opened,
          target: { atMost: 1 },
        },
      ];
    }

    return [
      ...(await compare('the portal', PORTAL_PAGE)),
      ...(await compare('a tiny page', RESTLESS_PAGE)),
    ];
  },
};
