// Private authorities and client certificates go into an NSS database, where Chromium looks for
// them. So Chromium does all the checking, which a verifier of ours would have to reimplement.
// Electron's importCertificate is not used, since it trusts each authority in a PKCS#12 file.
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../../../common/text.ts';
import { StartError } from '../../../base/start-error.ts';
import type { Config } from '../settings.ts';
import { readAuthorities } from './authorities.ts';
import { readIdentity } from './identities.ts';

export const lacksTool = (setting: string, tool: string): string =>
  `${setting} needs NSS's ${tool} on the PATH; Debian has it in libnss3-tools.`;

function run(setting: string, tool: string, flags: string[], input?: Buffer): void {
  try {
    process
      .getBuiltinModule('node:child_process')
      .execFileSync(tool, flags, { input, stdio: 'pipe' });
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new StartError(
      isMissing
        ? lacksTool(setting, tool)
        : `${setting} could not be installed (${messageOf(error)}).`,
    );
  }
}

/**
 * Makes a home folder with that database. The folder appears only when it is whole, so a restarted
 * main process can reuse it.
 */
export function installCertificates({ network }: Config, home: string): void {
  if (existsSync(home)) return;
  const authorities = network.authorities.flatMap(readAuthorities);
  const draft = `${home}.new`;
  const folder = join(draft, '.pki/nssdb');
  const database = ['-d', `sql:${folder}`];
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const first = authorities.length > 0 ? 'network.authorities' : 'network.client_certificates';
  run(first, 'certutil', [...database, '-N', '--empty-password']);
  for (const { fingerprint256, raw } of authorities) {
    const name = fingerprint256.replaceAll(':', '');
    run(first, 'certutil', [...database, '-A', '-t', 'C,,', '-n', name], raw);
  }
  const [file, passwordFile] = [join(draft, 'identity'), join(draft, 'password')];
  network.client_certificates.forEach((given, index) => {
    const { pkcs12, password } = readIdentity(given);
    writeFileSync(file, pkcs12);
    // A password must not be in a command line, and pk12util refuses an empty file.
    writeFileSync(passwordFile, password);
    const flags = ['-i', file, ...(password === '' ? ['-W', ''] : ['-w', passwordFile])];
    run(`network.client_certificates[${index + 1}]`, 'pk12util', [...database, ...flags]);
  });
  for (const path of [file, passwordFile]) rmSync(path, { force: true });
  renameSync(draft, home);
}
