// The keys of [network] with which a box gets in unattended.
import * as z from 'zod';
import { messageOf } from '../../../common/text.ts';
import { parseOrigin } from '../../base/addresses.ts';
import { converted, listOf, live, path, setting, text, type Kind } from '../../base/setting.ts';
import { listOfTables, optional, required, tablesByName } from '../../base/tables.ts';
import { readIdentity } from './certificates/identities.ts';
import { readCertificates } from './certificates/x509.ts';
import { fileContent, isOneLine, passwordKeys, passwordOf, readSmallFile } from './secret-files.ts';

const MAX_ORIGINS = 256;

function originWith(scheme: RegExp, example: string): Kind<string> {
  const isOne = (typed: string): boolean => scheme.test(parseOrigin(typed) ?? '');
  return converted(text(`an origin such as ${example}`, isOne), (typed) => new URL(typed).origin);
}

const httpsOrigin = originWith(/^https:/, 'https://tv.example:8443');

function originList(origin: Kind<string>, least: number): Kind<string[]> {
  const list = listOf(origin);
  return {
    type: () => list.type().refine(({ length }) => length >= least && length <= MAX_ORIGINS),
    expects: `a list of ${least || 'up'} to ${MAX_ORIGINS} items, each ${origin.expects}`,
    convert: (typed: string[]) => typed.map((one) => new URL(one).origin),
  };
}

const logins = tablesByName(
  { user: required(text('text on one line', isOneLine), "The user's name."), ...passwordKeys },
  {
    max: MAX_ORIGINS,
    name: { ...originWith(/^http/, 'https://tv.example:8443, in quotes'), placeholder: 'ORIGIN' },
    check(login) {
      if (passwordOf(login) === undefined) throw new Error('it needs password or password_file.');
    },
  },
);

const clientCertificates = listOfTables(
  {
    file: required(fileContent, 'A PKCS#12 file, or a certificate in PEM or DER.'),
    key_file: optional(fileContent, "The certificate's key in PEM, unless `file` holds it."),
    ...passwordKeys,
    origins: required(originList(httpsOrigin, 1), 'The only origins that are shown it.'),
  },
  { max: 16, check: readIdentity },
);

function readPin(origin: string, file: string): string {
  try {
    const [first] = readCertificates(readSmallFile(file));
    if (first) return first.fingerprint256;
    throw new Error(`${file} holds no certificate in PEM or DER.`);
  } catch (error) {
    throw new Error(`for ${origin} ${messageOf(error)}`, { cause: error });
  }
}

/** Once it is read, it has each certificate's SHA-256 in place of its file. */
const pins: Kind<Record<string, string>> = {
  type: () =>
    z
      .record(httpsOrigin.type(), z.string())
      .refine((files) => Object.keys(files).length <= MAX_ORIGINS),
  expects: `a table from up to ${MAX_ORIGINS} origins to files, as in { "https://10.0.0.7" = "nas.pem" }`,
  read: path.read,
  convert(files: Record<string, string>) {
    const all: Record<string, string> = {};
    for (const [typed, file] of Object.entries(files)) {
      const { origin } = new URL(typed);
      if (origin in all) throw new Error(`${origin} is given twice. Keep one.`);
      all[origin] = readPin(origin, file);
    }
    return all;
  },
};

export const accessKeys = {
  logins: live(setting(logins, {}, 'The [logins](logins.md#logins) for sites and proxies.')),
  client_certificates: setting(
    clientCertificates,
    [],
    'The [certificates that the box shows](logins.md#client-certificates) to servers.',
  ),
  pinned_certificates: setting(
    pins,
    {},
    'For each origin, [the one certificate](logins.md#pinned-certificates) that is accepted there.',
  ),
  secure_origins: setting(
    originList(originWith(/^http:/, 'http://10.0.0.7:8123'), 0),
    [],
    'The `http` origins that [count as secure](logins.md#secure-origins).',
  ),
};
