import { expect, test } from 'vitest';
import { updateWidget } from '../../core/scene/edit.ts';
import { startCore } from '../../testing/test-core.ts';
import { pass } from '../../testing/time-and-log.ts';
import { BlankPages, FIRST_WAIT_MS } from './blank-pages.ts';

test('a loaded page that its picture still covers is a problem, and is tried ever more slowly', async () => {
  const core = await startCore();
  const blank = new BlankPages(core);
  const { id, widget, contents } = await core.request();
  const cover = (keptPicture) =>
    core.store.change((scene) => updateWidget(scene, id, { keptPicture }));
  blank.follow(widget);
  await cover({ url: 'file:///kept.png' });

  const requestsAfter = async (waitMs: number) => {
    await pass(waitMs);
    return contents.requests.length;
  };
  contents.serve();
  expect([await requestsAfter(FIRST_WAIT_MS - 100), blank.problems()]).toEqual([1, []]);
  expect(await requestsAfter(200)).toBe(2);
  expect(blank.problems()).toMatchObject([{ kind: 'page_failed', id }]);
  contents.serve();
  expect([await requestsAfter(FIRST_WAIT_MS + 100), await requestsAfter(FIRST_WAIT_MS)]).toEqual([
    2, 3,
  ]);

  contents.serve();
  await cover(undefined);
  expect([await requestsAfter(100 * FIRST_WAIT_MS), blank.problems()]).toEqual([3, []]);
});
