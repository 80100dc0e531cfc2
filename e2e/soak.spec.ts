// Random calls and faults. `npm run soak` runs it for longer, with every fault and with time bounds.
import { join } from 'node:path';
import { summarize } from '../scripts/soak/summary.ts';
import { FailingServer } from './soak/failing-server.ts';
import { DISKS_MIB } from './soak/faults.ts';
import { LivePages } from './soak/live-pages.ts';
import { Observer } from './soak/observer.ts';
import { IS_LONG, MINUTES, RUN, SEED } from './soak/options.ts';
import { Rounds } from './soak/rounds.ts';
import { SoakScene, STRIPS } from './soak/scene.ts';
import { Screen } from './soak/screen.ts';
import { test as base, expect } from './support/fixtures.ts';
import { expectNoGrowth, restingFootprint } from './support/footprint.ts';
import { asOrdinaryUser } from './support/ordinary-user.ts';

/** Chromium keeps some caches and buffers once it has shown a page. */
const SLACK = { descriptors: 20, dataMib: 50 };

const test = base.extend<{ pages: LivePages; server: FailingServer }>({
  pages: async ({ site }, use) => {
    const pages = await LivePages.start(site);
    await use(pages);
    pages.stop();
  },
  server: async ({ pages }, use) => {
    const server = new FailingServer(pages.framed(STRIPS.start.colour, { isMarked: true }));
    await use(await server.start());
    server.stop();
  },
});

/** The first pass is always whole. Later ones go on until the time is up. */
function* plan() {
  const end = performance.now() + MINUTES * 60_000;
  yield* RUN.pass(SEED);
  for (let pass = 1; ; pass++) {
    for (const step of RUN.pass(SEED + pass)) {
      if (performance.now() >= end) return;
      yield step;
    }
  }
}

test('after each fault the scene holds, the screen is live, and health tells the truth', async ({
  start,
  site,
  folder,
  pages,
  server,
}) => {
  test.setTimeout((IS_LONG ? MINUTES + 30 : 4) * 60_000);
  const disks = { disk: join(folder, 'disk'), runtime: join(folder, 'runtime') };
  const sizes = { [disks.disk]: DISKS_MIB.disk, [disks.runtime]: DISKS_MIB.runtime };
  const probe = join(folder, 'probe0');
  const box = await start([...RUN.flags, '--data-dir', disks.disk, server.url], {
    ...(IS_LONG && asOrdinaryUser(folder, { XDG_RUNTIME_DIR: disks.runtime }, sizes)),
    logs: /^(mullion|weston|chromium|player): /,
  });
  const scene = new SoakScene(box, site, pages);
  const observer = new Observer(box.ready.endpoint, new Screen(probe));
  const rounds = new Rounds({ box, scene, server, disks }, pages, observer, RUN.bounds);
  const began = performance.now();
  const ends = { atStart: {}, atEnd: {} };
  try {
    await scene.placeStartPage();
    if (IS_LONG) await scene.addBarAndVideo();
    await rounds.settle();
    const atStart = (ends.atStart = await restingFootprint(box, scene.renderersAtRest));

    for (const step of plan()) {
      const line = await rounds.play(step, SEED + rounds.outcomes.length);
      if (IS_LONG) console.log(line);
    }

    for (const id of scene.randomIds(await scene.read())) await scene.close(id);
    await rounds.settle();
    ends.atEnd = await expectNoGrowth(box, atStart, SLACK, scene.renderersAtRest);
  } finally {
    observer.close();
    const minutes = (performance.now() - began) / 60_000;
    const totals = { seed: SEED, minutes, calls: rounds.calls, ...ends };
    if (IS_LONG) console.log(summarize(rounds.outcomes, totals));
  }
  expect(rounds.violations).toEqual([]);
});
