// Packs a certificate and its key as RFC 7292 says: NSS imports a key in no other form, and a box
// has no openssl.
import type { KeyObject, X509Certificate } from 'node:crypto';
import { nodeCrypto } from './x509.ts';

/** The package never leaves the runtime directory, so its password protects nothing. */
export const PACKING_PASSWORD = 'mullion';

function der(tag: number, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts);
  const length: number[] = [];
  for (let rest = body.length; rest > 0; rest >>= 8) length.unshift(rest & 0xff);
  const head = body.length < 0x80 ? [body.length] : [0x80 | length.length, ...length];
  return Buffer.concat([Buffer.from([tag, ...head]), body]);
}

const sequence = (...parts: Buffer[]): Buffer => der(0x30, ...parts);
const octets = (bytes: Buffer): Buffer => der(0x04, bytes);
const oid = (hex: string): Buffer => der(0x06, Buffer.from(hex, 'hex'));
const typed = (type: Buffer, value: Buffer, ...more: Buffer[]): Buffer =>
  sequence(type, der(0xa0, value), ...more);

const PKCS = '2a864886f70d01';
const OIDS = {
  data: `${PKCS}0701`,
  keyBag: `${PKCS}0c0a0102`,
  certificateBag: `${PKCS}0c0a0103`,
  x509: `${PKCS}091601`,
  localKeyId: `${PKCS}0915`,
  sha256: '608648016503040201',
};

/** Appendix B, with one iteration. */
function macKeyOf(salt: Buffer): Buffer {
  const password = Buffer.from(`${PACKING_PASSWORD}\0`, 'utf16le').swap16();
  const blocks = [3, salt, password].map((fill) => Buffer.alloc(64, fill));
  return nodeCrypto().createHash('sha256').update(Buffer.concat(blocks)).digest();
}

export function toPkcs12(
  certificate: X509Certificate,
  key: KeyObject,
  chain: X509Certificate[],
): Buffer {
  const { createHmac, randomBytes } = nodeCrypto();
  const pairing = der(0x31, sequence(oid(OIDS.localKeyId), der(0x31, octets(randomBytes(20)))));
  const bagOf = ({ raw }: X509Certificate, ...attributes: Buffer[]): Buffer =>
    typed(oid(OIDS.certificateBag), typed(oid(OIDS.x509), octets(raw)), ...attributes);
  const sealed = key.export({
    type: 'pkcs8',
    format: 'der',
    cipher: 'aes-256-cbc',
    passphrase: PACKING_PASSWORD,
  });
  const bags = sequence(
    bagOf(certificate, pairing),
    ...chain.map((one) => bagOf(one)),
    typed(oid(OIDS.keyBag), sealed, pairing),
  );
  const content = sequence(typed(oid(OIDS.data), octets(bags)));
  const salt = randomBytes(16);
  const mac = createHmac('sha256', macKeyOf(salt)).update(content).digest();
  return sequence(
    der(0x02, Buffer.from([3])),
    typed(oid(OIDS.data), octets(content)),
    sequence(sequence(sequence(oid(OIDS.sha256), der(0x05)), octets(mac)), octets(salt)),
  );
}
