import { ROOT } from '../../scripts/launch.ts';
import { expect, test } from '../support/fixtures.ts';
import { run } from '../support/processes.ts';

const [BOX, NEIGHBOUR] = ['box', 'neighbour'].map((name) => `mullion-${name}-${process.pid}`);

async function ip(command: string) {
  expect(await run('ip', command.split(' '))).toMatchObject({ status: 0 });
}

// Two namespaces and a cable between them, which reach nothing else.
test.beforeAll(async () => {
  for (const host of [BOX, NEIGHBOUR]) await ip(`netns add ${host}`);
  await ip(`-n ${BOX} link add lan type veth peer name lan netns ${NEIGHBOUR}`);
  await ip(`-n ${BOX} address add 192.0.2.1/24 dev lan`);
  for (const last of [2, 200]) await ip(`-n ${NEIGHBOUR} address add 192.0.2.${last}/24 dev lan`);
  for (const host of [BOX, NEIGHBOUR]) await ip(`-n ${host} link set lan up`);
});

test.afterAll(async () => {
  for (const host of [BOX, NEIGHBOUR]) await run('ip', ['netns', 'delete', host]);
});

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
