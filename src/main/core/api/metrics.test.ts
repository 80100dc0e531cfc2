import { expect, test } from 'vitest';
import { PROBLEM_KINDS } from '../../../common/health.ts';
import { startCore } from '../../testing/test-core.ts';

async function samplesOf({ metrics }, wanted: string) {
  return (await metrics.collect()).find(({ name }) => name === wanted).samples;
}

test('events count from the start, with no transport and no subscriber', async () => {
  const core = await startCore();
  (await core.request({ isStart: true })).contents.fail();
  const firstFailure = { labels: { event: 'WIDGET_EV_LOAD_FAILED' }, value: 1 };
  expect(await samplesOf(core, 'events_total')).toContainEqual(firstFailure);
  expect(await samplesOf(core, 'widgets')).toEqual([{ value: 1 }]);
});

test('calls count by name and code', async () => {
  const core = await startCore();
  const { id } = await core.open();
  for (const opacity of [1, 2, 999]) await core.call('setOpacity', { id, opacity });
  expect(await samplesOf(core, 'calls_total')).toEqual([
    { labels: { call: 'setOpacity', code: 'SUCCESS' }, value: 2 },
    { labels: { call: 'setOpacity', code: 'ERR_INVALID_OPACITY' }, value: 1 },
  ]);
});

test('each bucket of durations counts the calls that took at most its bound', async () => {
  const core = await startCore();
  for (const seconds of [0.25, 0.5, 60]) core.metrics.noteCall('reload', 0, seconds);
  const samples = await samplesOf(core, 'call_duration_seconds');
  expect(
    samples.slice(-7).map(({ suffix, labels, value }) => [labels.le ?? suffix, value]),
  ).toEqual([
    ['0.1', 0],
    ['0.25', 1],
    ['1', 2],
    ['5', 2],
    ['+Inf', 3],
    ['_sum', 60.75],
    ['_count', 3],
  ]);
});

test('every kind of problem has its count, also at 0', async () => {
  const core = await startCore();
  const problems = [1, 2].map((id) => ({ kind: 'page_failed', id }));
  core.hooks.running.set('health', { health: () => ({ healthy: false, problems }) });
  expect(await samplesOf(core, 'healthy')).toEqual([{ value: 0 }]);
  expect(await samplesOf(core, 'problems')).toEqual(
    PROBLEM_KINDS.map((kind) => ({ labels: { kind }, value: kind === 'page_failed' ? 2 : 0 })),
  );
});
