// Private authorities go into an NSS database, where Chromium looks for them. So Chromium does all
// the checking, which a verifier of ours would have to reimplement.
import type { X509Certificate } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../../common/text.ts';
import { StartError } from '../../base/start-error.ts';

// Loaded on first use, but synchronously: the authorities must be in place before Electron is
// ready.
const nodeCrypto = () => process.getBuiltinModule('node:crypto');
const childProcess = () => process.getBuiltinModule('node:child_process');

const PEM = /-----BEGIN CERTIFICATE-----[^-]*-----END CERTIFICATE-----/g;

export const NO_CERTUTIL =
  "network.authorities needs NSS's certutil on the PATH; Debian has it in libnss3-tools.";

export function readAuthorities(path: string): X509Certificate[] {
  try {
    const certificates = readFileSync(path, 'latin1').match(PEM) ?? [];
    if (certificates.length === 0) throw new Error('it holds no PEM certificate');
    return certificates.map((pem, index) => {
      const certificate = new (nodeCrypto().X509Certificate)(pem);
      if (certificate.ca) return certificate;
      throw new Error(`its certificate ${index + 1} is not an authority's`);
    });
  } catch (error) {
    throw new StartError(`network.authorities: ${path} cannot be used (${messageOf(error)}).`);
  }
}

function certutil(database: string, flags: string[], input?: Buffer): void {
  try {
    childProcess().execFileSync('certutil', ['-d', `sql:${database}`, ...flags], {
      input,
      stdio: 'pipe',
    });
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new StartError(
      isMissing ? NO_CERTUTIL : `network.authorities could not be installed (${messageOf(error)}).`,
    );
  }
}

/**
 * Makes a home folder whose database trusts the authorities in these files. The folder appears only
 * when it is whole, so a restarted main process can reuse it.
 */
export function installAuthorities(paths: readonly string[], home: string): void {
  if (existsSync(home)) return;
  const authorities = paths.flatMap(readAuthorities);
  const draft = `${home}.new`;
  const database = join(draft, '.pki/nssdb');
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(database, { recursive: true, mode: 0o700 });
  certutil(database, ['-N', '--empty-password']);
  for (const { fingerprint256, raw } of authorities)
    certutil(database, ['-A', '-t', 'C,,', '-n', fingerprint256.replaceAll(':', '')], raw);
  renameSync(draft, home);
}
