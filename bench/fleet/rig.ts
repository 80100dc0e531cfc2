// The brokers and the clients that the fleet's measures run on.
import { once } from 'node:events';
import { Socket } from 'node:net';
import { connectAsync } from 'mqtt';
import { freePort } from '../../e2e/support/free-endpoint.ts';
import { ROOT } from '../../scripts/launch.ts';
import { Mosquitto } from '../../scripts/mosquitto.ts';
import { clientOptions } from '../../src/common/broker.ts';
import { Daemon } from '../support/daemon.ts';
import type { Scope } from '../support/scope.ts';

export async function startBroker(scope: Scope, more: string[] = []): Promise<Mosquitto> {
  const settings = ['allow_anonymous true', 'max_queued_messages 100000', ...more];
  const broker = new Mosquitto(scope.temporaryFolder(), await freePort(), settings);
  scope.defer(() => broker.stop('SIGKILL'));
  return broker.start();
}

/** Resolves once all are connected. */
export async function startClients(
  scope: Scope,
  kind: 'boxes' | 'echoes',
  { url }: Mosquitto,
  count: number,
): Promise<void> {
  const args = ['--import', 'tsx', `${ROOT}bench/fleet/clients.ts`, kind, url, String(count)];
  const clients = new Daemon(scope, process.execPath, args, {});
  await Promise.race([clients.failure, once(clients.process.stdout, 'data')]);
}

/** Gives a function that sends one message to that many bare clients, and awaits each one's echo. */
export async function startEchoes(scope: Scope, count: number): Promise<() => Promise<void>> {
  const broker = await startBroker(scope);
  await startClients(scope, 'echoes', broker, count);
  const client = await connectAsync({
    ...clientOptions(broker),
    properties: { receiveMaximum: 65_535 },
  });
  scope.defer(() => client.endAsync(true));
  if (client.stream instanceof Socket) client.stream.setNoDelay();
  await client.subscribeAsync('pong/+', { qos: 1 });
  return () =>
    new Promise((resolve) => {
      let left = count;
      client.removeAllListeners('message').on('message', () => --left === 0 && resolve());
      client.publish('ping', '{}', { qos: 1 });
    });
}
