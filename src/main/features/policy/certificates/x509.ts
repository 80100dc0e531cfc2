import type { X509Certificate } from 'node:crypto';
import { decodeText } from '../../../base/decode.ts';

// Loaded on first use, but synchronously: the certificates must be in place before Electron is ready.
export const nodeCrypto = () => process.getBuiltinModule('node:crypto');

const PEM = /-----BEGIN CERTIFICATE-----[^-]*-----END CERTIFICATE-----/g;

export const readPem = (text: string): X509Certificate[] =>
  (text.match(PEM) ?? []).map((pem) => new (nodeCrypto().X509Certificate)(pem));

/** Takes PEM or DER, and gives none for anything else. */
export function readCertificates(bytes: Buffer): X509Certificate[] {
  try {
    const found = readPem(decodeText(bytes));
    return found.length > 0 ? found : [new (nodeCrypto().X509Certificate)(bytes)];
  } catch {
    return [];
  }
}

/** Electron's own fingerprint has another form than Node's. */
export const fingerprintOf = ({ data }: { data: string }): string =>
  readPem(data)[0]?.fingerprint256 ?? '';
