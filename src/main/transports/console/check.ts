import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { parseBindAddress } from '../../base/addresses.ts';
import { attempt, checkPort, ok, warn, type Check } from '../../base/checks.ts';
import { checkExposure, checkTokens, createServer } from './listening.ts';
import type { Config } from './settings.ts';

async function checkCertificate(settings: Config['console']): Promise<Check[]> {
  const name = 'console.certificate_file';
  const refusals = await attempt(name, () => createServer(settings));
  if (refusals.length > 0 || settings.certificate_file === '') return refusals;
  const { validFrom, validTo } = new X509Certificate(readFileSync(settings.certificate_file));
  const text = `${name} fits its key, and is valid from ${validFrom} to ${validTo}`;
  return Date.parse(validFrom) <= Date.now() && Date.now() <= Date.parse(validTo)
    ? [ok(name, text)]
    : [warn(name, `${text}, so not now`, "Renew it, or set the box's clock.")];
}

export function verify({ console: settings }: Config): void {
  if (settings.bind === '') return;
  checkExposure(settings);
  checkTokens(settings);
  createServer(settings);
}

export async function check({ console: settings }: Config): Promise<Check[]> {
  const [name, address] = ['console.bind', parseBindAddress(settings.bind)];
  if (!address) return [];
  const [refusal] = await attempt(name, () => checkExposure(settings));
  return [
    refusal ?? (await checkPort(name, address)),
    ...(await attempt('console.token', () => checkTokens(settings))),
    ...(await checkCertificate(settings)),
  ];
}
