import { constants } from 'node:fs';
import { join } from 'node:path';
import { accessError, attempt, checkPort, fail, ok, warn, type Check } from '../../base/checks.ts';
import { NO_CERTUTIL, readAuthorities } from './authorities.ts';
import { ExtraHeaders } from './headers.ts';
import { readProxy } from './proxy.ts';
import type { Config } from './settings.ts';

async function checkAuthorities(paths: readonly string[]): Promise<Check[]> {
  const name = 'network.authorities';
  const refusals = await attempt(name, () => paths.flatMap(readAuthorities));
  if (refusals.length > 0 || paths.length === 0) return refusals;
  const folders = process.env.PATH?.split(':') ?? [];
  return folders.every((folder) => accessError(join(folder, 'certutil'), constants.X_OK))
    ? [fail(name, NO_CERTUTIL, 'Install it.')]
    : [ok(name, `${name}: each file holds authorities, and certutil is there`)];
}

function checkFolders(folders: readonly string[]): Check[] {
  const name = 'files.folders';
  if (folders.length === 0) return [];
  const closed = folders.filter((folder) => accessError(folder, constants.R_OK));
  const fix = "Make or mount each, and let Mullion's user read it.";
  return closed.length > 0
    ? [warn(name, `${name}: these cannot be read: ${closed.join(', ')}`, fix)]
    : [ok(name, `${name}: each can be read`)];
}

export function verify(config: Config): void {
  readProxy(config);
  new ExtraHeaders(config.network.headers);
  config.network.authorities.forEach(readAuthorities);
}

export async function check(config: Config): Promise<Check[]> {
  const { network, files, inspector } = config;
  const address = { address: '127.0.0.1', port: inspector.port };
  return [
    ...(await attempt('network.proxy', () => readProxy(config))),
    ...(await attempt('network.headers', () => new ExtraHeaders(network.headers))),
    ...(await checkAuthorities(network.authorities)),
    ...checkFolders(files.folders),
    ...(inspector.port === 0 ? [] : [await checkPort('inspector.port', address, warn)]),
  ];
}
