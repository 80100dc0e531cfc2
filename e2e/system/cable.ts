// Two namespaces and a cable between them, which reach nothing else.
import { expect } from '../support/fixtures.ts';
import { run } from '../support/processes.ts';

export const [BOX, NEIGHBOUR] = ['box', 'neighbour'].map(
  (name) => `mullion-${name}-${process.pid}`,
);

export async function ip(command: string) {
  expect(await run('ip', command.split(' '))).toMatchObject({ status: 0 });
}

export async function layCable() {
  for (const host of [BOX, NEIGHBOUR]) await ip(`netns add ${host}`);
  await ip(`-n ${BOX} link add lan type veth peer name lan netns ${NEIGHBOUR}`);
  await ip(`-n ${BOX} address add 192.0.2.1/24 dev lan`);
  for (const last of [2, 200]) await ip(`-n ${NEIGHBOUR} address add 192.0.2.${last}/24 dev lan`);
  for (const host of [BOX, NEIGHBOUR])
    for (const link of ['lo', 'lan']) await ip(`-n ${host} link set ${link} up`);
}

export async function removeCable() {
  for (const host of [BOX, NEIGHBOUR]) await run('ip', ['netns', 'delete', host]);
}
