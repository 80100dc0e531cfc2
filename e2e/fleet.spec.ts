import { eventually, expect, fleetFlags, test } from './support/fleet.ts';

test('a box tells its status', async ({ broker, operator, start }) => {
  const box = await start(fleetFlags(broker.url, 'one'));
  await operator.untilOnline('one');
  expect(await operator.call('one', 'getHealth')).toMatchObject({ code: 0, healthy: true });
  await box.launcher.stop();
  await eventually(() => operator.status('one')).toMatchObject({ online: false });
});
