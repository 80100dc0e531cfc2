// Turns the options of `mullionctl fleet` into what the broker needs, or throws what is wrong.
import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createSecureContext } from 'node:tls';
import {
  BROKER_RULE,
  isExposed,
  parseBroker,
  usesTls,
  type BrokerAccess,
} from '../../common/broker.ts';
import { readPath } from '../../common/paths.ts';
import { messageOf } from '../../common/text.ts';
import { UsageError } from '../usage-error.ts';
import { variableOf, type AccessFlag } from './options.ts';

type Given = (flag: AccessFlag) => string;

function readFile(flag: AccessFlag, given: Given): string {
  if (given(flag) === '') return '';
  const path = readPath(`--${flag}`, given(flag));
  let text: string;
  try {
    text = readFileSync(path, 'utf8');
  } catch (error) {
    throw new UsageError(`Cannot read --${flag} (${messageOf(error)}).`);
  }
  if (text.trim() === '') throw new UsageError(`--${flag} is an empty file.`);
  return text;
}

function readTls(given: Given): Partial<BrokerAccess> {
  const certificate = readFile('certificate-file', given);
  const key = readFile('key-file', given);
  const authorities = readFile('authorities-file', given);
  if (!certificate !== !key)
    throw new UsageError('--certificate-file and --key-file need each other.');
  try {
    if (certificate) createSecureContext({ cert: certificate, key });
  } catch (error) {
    throw new UsageError(
      `--certificate-file and --key-file are no PEM certificate and its key: ${messageOf(error)}.`,
    );
  }
  try {
    // TLS would ignore a file that holds no certificate.
    if (authorities) new X509Certificate(authorities);
  } catch {
    throw new UsageError('--authorities-file holds no PEM certificate.');
  }
  return { certificate, key, authorities };
}

/** `options` are commander's, in camel case. */
export function readAccess(
  options: Partial<Record<string, string | true>>,
  env = process.env,
): BrokerAccess {
  const given: Given = (flag) => {
    const key = flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    return String(options[key] ?? env[variableOf(flag)] ?? '');
  };
  const url = given('broker');
  if (url === '') throw new UsageError(`Name the broker with --broker or ${variableOf('broker')}.`);
  const address = parseBroker(url);
  if (!address) throw new UsageError(`--broker must be ${BROKER_RULE}.`);
  if (address.password && options.broker !== undefined)
    throw new UsageError(
      'Every user can read a command line. Give the password with --password-file or MULLION_FLEET_PASSWORD.',
    );
  if (isExposed(address) && !/^(true|1|on|yes)$/i.test(given('allow-unencrypted'))) {
    throw new UsageError(
      `Calls and passwords would travel to ${address.host} in clear. Use mqtts:// or wss://, or else --allow-unencrypted.`,
    );
  }
  const forTls = (['certificate-file', 'authorities-file'] as const).find(given);
  if (forTls && !usesTls(address))
    throw new UsageError(`--${forTls} needs mqtts:// or wss:// in --broker.`);
  const user = given('user') || address.user;
  const password =
    readFile('password-file', given).replace(/\r?\n$/, '') || env.MULLION_FLEET_PASSWORD;
  if (password && !user) throw new UsageError('A password needs --user.');
  return { url, user, password, ...readTls(given) };
}
