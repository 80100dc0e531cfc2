// Pages that are no widget's come back after a crash, ever more slowly.
import { eventually, test } from './support/fixtures.ts';
import { roleOf } from './support/footprint.ts';
import { keyboardIs } from './support/keyboard.ts';
import { field, RED, solid } from './support/pages.ts';
import { descendantsOf } from './support/processes.ts';
import { Viewer } from './support/viewer.ts';

const logs = /page has crashed/;

const waitsOf = (box, page) =>
  [...box.launcher.output.matchAll(new RegExp(`The ${page} page .* in (\\d+) ms`, 'g'))].map(
    ([, milliseconds]) => Number(milliseconds),
  );

/** Kills each page process but this one as soon as it is there, until the page has crashed thrice. */
async function keepKilling(box, page, sparedPid?) {
  await eventually(() => {
    const waits = waitsOf(box, page);
    if (waits.length >= 3) return waits.slice(0, 3);
    for (const one of descendantsOf(box.launcher.process.pid)) {
      if (roleOf(one) !== 'renderer' || one.pid === sparedPid) continue;
      try {
        process.kill(one.pid, 'SIGKILL');
      } catch {
        // The last look has killed it.
      }
    }
  }).toEqual([200, 400, 800]);
}

test("the keyboard's page backs off, says so, and comes back", async ({ start }) => {
  const box = await start(['--set', 'widgets.keep_spare=false'], { logs });
  const id = await box.open(solid(RED, field()));
  await box.evaluate(id, 'field.focus()');
  await new Viewer(box).press('ok');
  await keyboardIs(box, 'open');
  await keepKilling(box, 'keyboard', (await box.window(id)).pid);
  await keyboardIs(box, 'open');
});

test('the spare page backs off, says so, and widgets open meanwhile', async ({ start }) => {
  const box = await start([], { logs });
  await keepKilling(box, 'spare');
  await box.open(solid(RED));
  await eventually(() => box.colour(400, 300)).toBe(RED);
});
