import { ROOT } from '../../scripts/launch.ts';
import { expect, test } from '../support/fixtures.ts';
import { run } from '../support/processes.ts';
import { BOX, layCable, NEIGHBOUR, removeCable } from './cable.ts';

test.beforeAll(layCable);
test.afterAll(removeCable);

test('bound to every address, it answers the allowed network and no other neighbour', async ({
  launch,
}) => {
  const flags = ['--bind', 'tcp://*:5555', '--set', 'rpc.allow=192.0.2.0/25'];
  await launch(flags, { command: ['ip', 'netns', 'exec', BOX, `${ROOT}bin/mullion`] }).ready;
  const callFrom = (address: string) =>
    run('ip', ['netns', 'exec', NEIGHBOUR, `${ROOT}bin/mullionctl`, 'getScene'], {
      RPCZ_CHANNEL: `tcp://${address}:0;192.0.2.1:5555`,
    });
  expect(await callFrom('192.0.2.2')).toMatchObject({ status: 0 });
  expect(await callFrom('192.0.2.200')).toMatchObject({
    status: 3,
    stderr: expect.stringContaining('rpc.allow'),
  });
});
