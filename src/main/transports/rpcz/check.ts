import { constants, existsSync } from 'node:fs';
import { isIP } from 'node:net';
import { networkInterfaces } from 'node:os';
import { dirname } from 'node:path';
import { parseEndpoint } from '../../base/addresses.ts';
import * as checks from '../../base/checks.ts';
import { planBinding, readBinding } from './binding.ts';
import { ownKeys } from './keys.ts';
import type { Config } from './settings.ts';

const NAME = 'rpc.bind';
const MAX_PATH_BYTES = 107;

function checkSocketPath(path: string): checks.Check {
  const refuse = (text: string, fix: string) =>
    checks.fail(NAME, `${NAME}: ipc://${path} cannot be used: ${text}`, fix);
  if (Buffer.byteLength(path) > MAX_PATH_BYTES)
    return refuse('it is too long', `Give a path of at most ${MAX_PATH_BYTES} bytes.`);
  if (path.startsWith('@')) {
    if (checks.socketsAt(path).length > 0)
      return refuse('another program listens there', `Stop that program, or change ${NAME}.`);
  } else {
    const code = checks.accessError(`${dirname(path)}/.`, constants.W_OK | constants.X_OK);
    const fix = "Make that folder before Mullion starts, and let Mullion's user write there.";
    if (code) return refuse(`its folder cannot be written (${code})`, fix);
  }
  return checks.ok(NAME, `${NAME}: ipc://${path} is free`);
}

/** libzmq takes an interface's name too, and looks up no host. */
function addressOf(host: string): string | undefined {
  const address = { '*': '0.0.0.0', localhost: '127.0.0.1' }[host] ?? host.replace(/[[\]]/g, '');
  return isIP(address) ? address : networkInterfaces()[host]?.[0]?.address;
}

async function checkEndpoint(rpc: Config['rpc']): Promise<checks.Check> {
  const endpoint = parseEndpoint(rpc.bind);
  const path = endpoint?.transport === 'ipc' ? endpoint.path : '';
  if (path !== '' && checks.isMullions(path)) return checks.usedByMullion(NAME, rpc.bind);
  const [refusal] = await checks.attempt(NAME, () => planBinding(rpc));
  if (refusal) return refusal;
  if (endpoint?.transport !== 'tcp') return checkSocketPath(path);
  const { host, port } = endpoint;
  const address = addressOf(host);
  if (address !== undefined) return checks.checkPort(NAME, { address, port });
  return existsSync(`/sys/class/net/${host}`)
    ? checks.fail(NAME, `${NAME}: ${host} has no address`, 'Bring it up before Mullion starts.')
    : checks.fail(
        NAME,
        `${NAME}: this box has no interface ${host}`,
        'Give one, or an IP address.',
      );
}

export function verify({ rpc }: Config): void {
  readBinding(rpc);
}

export async function check({ rpc }: Config): Promise<checks.Check[]> {
  const name = 'rpc.secret_key_file';
  const refusals = await checks.attempt(name, () => ownKeys(rpc));
  // The endpoint's rules depend on the keys.
  if (refusals.length > 0) return refusals;
  const keys = ownKeys(rpc) ? [checks.ok(name, `${name} holds a secret key`)] : [];
  return [...keys, await checkEndpoint(rpc)];
}
