import type { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { messageOf } from '../../../../common/text.ts';
import { StartError } from '../../../base/start-error.ts';
import { readPem } from './x509.ts';

export function readAuthorities(path: string): X509Certificate[] {
  try {
    const certificates = readPem(readFileSync(path, 'latin1'));
    if (certificates.length === 0) throw new Error('it holds no PEM certificate');
    const wrong = certificates.findIndex(({ ca }) => !ca);
    if (wrong >= 0) throw new Error(`its certificate ${wrong + 1} is not an authority's`);
    return certificates;
  } catch (error) {
    throw new StartError(`network.authorities: ${path} cannot be used (${messageOf(error)}).`);
  }
}
