import { startMullion, type RunningMullion } from '../contenders/mullion.ts';
import { settledFootprint, type Footprint } from '../support/memory.ts';
import { measureFrameMs, msUntilSeen, timeUntilShown } from '../support/probe.ts';
import { interleave } from '../support/sampling.ts';
import type { Scope } from '../support/scope.ts';
import { untilQuiet } from '../support/settling.ts';
import { MARK, serveSite, type Site } from '../support/site.ts';
import { compare, tallyMemory } from './comparison.ts';
import type { Figure, Measure } from './measure.ts';
import { MANY, manyCogs } from './memory.ts';

const MEMORY_ROUNDS = 3;
const ROUNDS = 12;
/** A JPEG keeps a grey exactly, so this marks the picture. The page has its own mark once it is live. */
const GREY = '808080';
const MARK_PICTURE = `document.documentElement.appendChild(document.createElement('div')).style.cssText =
  'position: fixed; right: 0; bottom: 0; width: 32px; height: 32px; z-index: 2147483647; background: #${GREY}'`;

async function openPortal({ probe, open }: RunningMullion, site: Site) {
  const { url, colour } = site('portal');
  let opened: ReturnType<typeof open> | undefined;
  const ms = await timeUntilShown(
    probe,
    { ...MARK, colour },
    () => (opened = open(url, { background: 'white' })),
  );
  if (!opened) throw new Error('No widget has opened.');
  const widget = await opened;
  await widget.untilLoaded();
  return { ...widget, colour, ms };
}

async function oneAwake(scope: Scope, site: Site, profile: string): Promise<Footprint> {
  const mullion = await startMullion(scope, [`profile=${profile}`]);
  let { id } = await openPortal(mullion, site);
  for (let count = 1; count < MANY; count++) {
    const next = await openPortal(mullion, site);
    await mullion.client.hibernate({ id });
    ({ id } = next);
  }
  return settledFootprint(mullion.pids);
}

/** The times to open a portal, and to show it again: as its picture, and live. */
async function openAndShow(mullion: RunningMullion, site: Site) {
  const { client, probe } = mullion;
  await untilQuiet([mullion]);
  const { id, colour, ms: opening, close } = await openPortal(mullion, site);
  await timeUntilShown(probe, { ...MARK, colour: GREY }, () =>
    client.evaluate({ id, script: MARK_PICTURE }),
  );
  await client.setVisibility({ id, visible: false });
  await client.hibernate({ id });
  await untilQuiet([mullion]);
  await probe.watch(MARK.x, MARK.y, GREY);
  const askedAt = process.hrtime.bigint();
  const shown = client.setVisibility({ id, visible: true });
  const picture = await msUntilSeen(probe, askedAt, 'the picture');
  await probe.watch(MARK.x, MARK.y, colour);
  const live = await msUntilSeen(probe, askedAt, 'the live page');
  await shown;
  await close();
  return { opening, picture, live };
}

export const hibernatedMemory: Measure = {
  name: 'hibernation-memory',
  title: `the PSS of every process, with ${MANY} portals of which one is shown and the rest hibernate`,
  async run(outer) {
    const site = await serveSite(outer);
    const taken = await interleave(MEMORY_ROUNDS, {
      Cog: () => outer.inner((scope) => manyCogs(scope, site)),
      Mullion: () => outer.inner((scope) => oneAwake(scope, site, 'default')),
      'Mullion, small': () => outer.inner((scope) => oneAwake(scope, site, 'small')),
    });
    return compare({
      what: 'Memory, eight portals, seven hibernated',
      ...tallyMemory(taken),
      ratios: [
        ['Mullion', 'Cog', 0.38],
        ['Mullion, small', 'Cog', 0.38],
      ],
    });
  },
};

export const hibernatedShowing: Measure = {
  name: 'hibernation-showing',
  title: 'from showing a hibernated portal to its picture, and to the live page',
  async run(scope): Promise<Figure[]> {
    const site = await serveSite(scope);
    const [small, usual] = [
      await startMullion(scope, ['profile=small']),
      await startMullion(scope),
    ];
    const frameMs = await measureFrameMs(small.probe);
    const samplers = {
      small: () => openAndShow(small, site),
      usual: () => openAndShow(usual, site),
    };
    await interleave(1, samplers);
    const taken = await interleave(ROUNDS, samplers);
    const live = (label: string, times: typeof taken.small): Figure => ({
      label,
      unit: 'ms',
      samples: times.map((one) => one.live),
      baseline: times.map((one) => one.opening),
    });
    return [
      {
        label: 'Hibernated, to its picture (no running page)',
        unit: 'frames',
        samples: taken.small.map(({ picture }) => picture / frameMs),
        target: { atMost: 3 },
      },
      {
        ...live('Hibernated, to the live page, small', taken.small),
        against: 'opening it',
        target: { atMost: 1.3 },
      },
      {
        ...live('Hibernated, to the live page', taken.usual),
        against: 'opening it in the spare window',
        target: { atMost: 1.3 },
      },
    ];
  },
};
