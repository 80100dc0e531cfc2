import { constants } from 'node:fs';
import { join } from 'node:path';
import { accessError, attempt, checkPort, fail, ok, warn, type Check } from '../../base/checks.ts';
import { readAuthorities } from './certificates/authorities.ts';
import { lacksTool } from './certificates/database.ts';
import { fingerprintsByOrigin } from './certificates/identities.ts';
import { ExtraHeaders } from './headers.ts';
import { readProxy } from './proxy.ts';
import type { Config } from './settings.ts';

function findMissing(name: string, tools: string[]): Check[] | undefined {
  const folders = process.env.PATH?.split(':') ?? [];
  const missing = tools.find((tool) =>
    folders.every((folder) => accessError(join(folder, tool), constants.X_OK)),
  );
  return missing === undefined ? undefined : [fail(name, lacksTool(name, missing), 'Install it.')];
}

function checkClientCertificates({ network }: Config): Check[] {
  const name = 'network.client_certificates';
  if (network.client_certificates.length === 0) return [];
  return (
    findMissing(name, ['certutil', 'pk12util']) ?? [
      ok(name, `${name}: each opens, and pk12util is there`),
    ]
  );
}

async function checkAuthorities(paths: readonly string[]): Promise<Check[]> {
  const name = 'network.authorities';
  const refusals = await attempt(name, () => paths.flatMap(readAuthorities));
  if (refusals.length > 0 || paths.length === 0) return refusals;
  return (
    findMissing(name, ['certutil']) ?? [
      ok(name, `${name}: each file holds authorities, and certutil is there`),
    ]
  );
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
  fingerprintsByOrigin(config.network.client_certificates);
}

export async function check(config: Config): Promise<Check[]> {
  const { network, files, inspector } = config;
  const address = { address: '127.0.0.1', port: inspector.port };
  return [
    ...(await attempt('network.proxy', () => readProxy(config))),
    ...(await attempt('network.headers', () => new ExtraHeaders(network.headers))),
    ...(await checkAuthorities(network.authorities)),
    ...checkClientCertificates(config),
    ...checkFolders(files.folders),
    ...(inspector.port === 0 ? [] : [await checkPort('inspector.port', address, warn)]),
  ];
}
