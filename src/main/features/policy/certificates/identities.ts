// Reads a client certificate and its key. No error here repeats a password or a key.
import type { KeyObject, X509Certificate } from 'node:crypto';
import type { Socket } from 'node:net';
import { messageOf } from '../../../../common/text.ts';
import { decodeText } from '../../../base/decode.ts';
import { StartError } from '../../../base/start-error.ts';
import { passwordOf } from '../secret-files.ts';
import { PACKING_PASSWORD, toPkcs12 } from './pkcs12.ts';
import { nodeCrypto, readCertificates } from './x509.ts';

/** The files' contents are in base64. */
interface Given {
  file: string;
  key_file?: string;
  password?: string;
  password_file?: string;
}

interface Identity {
  certificate: X509Certificate;
  pkcs12: Buffer;
  password: string;
}

const SEQUENCE = 0x30;

const lockedOut = (key: string, password: string): Error =>
  new Error(
    password === ''
      ? `${key} needs a password. Give password or password_file.`
      : `the password does not open ${key}.`,
  );

function openPkcs12(pfx: Buffer, passphrase: string): X509Certificate {
  const { createSecureContext, TLSSocket } = process.getBuiltinModule('node:tls');
  let certificate: X509Certificate | undefined;
  try {
    const secureContext = createSecureContext({ pfx, passphrase });
    // Node gives a context's certificate only through a socket, which need not be connected.
    const socket = new TLSSocket(undefined as unknown as Socket, { secureContext });
    certificate = socket.getX509Certificate();
    socket.destroy();
  } catch (error) {
    if (/password|mac verify/i.test(messageOf(error))) throw lockedOut('file', passphrase);
  }
  if (certificate) return certificate;
  throw new Error('file is neither a certificate, nor PKCS#12 with a certificate and its key.');
}

function openKey(name: string, bytes: Buffer, passphrase: string): KeyObject {
  const key = decodeText(bytes);
  if (!key.includes('PRIVATE KEY-----'))
    throw new Error(
      `${name} holds no private key in PEM.${name === 'file' ? ' Give key_file.' : ''}`,
    );
  try {
    return nodeCrypto().createPrivateKey({ key, passphrase });
  } catch {
    throw key.includes('ENCRYPTED')
      ? lockedOut(name, passphrase)
      : new Error(`the key in ${name} is damaged.`);
  }
}

function checkKind({ publicKey: { asymmetricKeyType: kind } }: X509Certificate): void {
  if (kind !== 'rsa' && kind !== 'ec')
    throw new Error(
      `its key is ${kind ?? 'of an unknown kind'}, and Chromium takes only RSA and EC.`,
    );
}

export function readIdentity(given: Given): Identity {
  const password = passwordOf(given) ?? '';
  const bytes = Buffer.from(given.file, 'base64');
  const all = readCertificates(bytes);
  if (all.length === 0) {
    if (bytes[0] !== SEQUENCE) throw new Error('file holds no certificate in PKCS#12, PEM or DER.');
    const certificate = openPkcs12(bytes, password);
    if (given.key_file !== undefined)
      throw new Error('a PKCS#12 file has its key. Remove key_file.');
    checkKind(certificate);
    return { certificate, pkcs12: bytes, password };
  }
  const key =
    given.key_file === undefined
      ? openKey('file', bytes, password)
      : openKey('key_file', Buffer.from(given.key_file, 'base64'), password);
  const certificate = all.find((one) => one.checkPrivateKey(key));
  if (!certificate) throw new Error("the key is not the certificate's.");
  checkKind(certificate);
  const chain = all.filter((one) => one !== certificate);
  return { certificate, pkcs12: toPkcs12(certificate, key, chain), password: PACKING_PASSWORD };
}

/** The SHA-256 of the certificate that each origin is shown. */
export function fingerprintsByOrigin(all: (Given & { origins: string[] })[]): Map<string, string> {
  const byOrigin = new Map<string, string>();
  for (const given of all) {
    const { fingerprint256 } = readIdentity(given).certificate;
    for (const origin of given.origins) {
      if ((byOrigin.get(origin) ?? fingerprint256) !== fingerprint256)
        throw new StartError(`network.client_certificates has two for ${origin}. Keep one.`);
      byOrigin.set(origin, fingerprint256);
    }
  }
  return byOrigin;
}
