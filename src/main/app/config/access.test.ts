// The keys of [network] that hold secrets, as the loader reads them.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { readVerified } from './verify.ts';

const SECRET = 'hunter2';
const folder = mkdtempSync(join(tmpdir(), 'mullion-access-'));
afterAll(() => rmSync(folder, { recursive: true }));

const save = (name: string, content) => writeFileSync(join(folder, name), content);
const openssl = (command: string) =>
  execFileSync('openssl', command.split(' '), { cwd: folder, stdio: 'pipe' });

function read(toml: string, ...args: string[]) {
  save('box.toml', toml);
  return readVerified(['--config', join(folder, 'box.toml'), ...args]);
}

const EC = 'ec -pkeyopt ec_paramgen_curve:P-256';
for (const [name, kind] of Object.entries({ a: EC, b: EC, ed: 'ed25519' }))
  openssl(
    `req -x509 -newkey ${kind} -nodes -subj /CN=${name} -keyout ${name}.key -out ${name}.pem`,
  );
openssl(`pkcs12 -export -in a.pem -inkey a.key -passout pass:other -out a.p12`);
openssl(`pkey -in a.key -aes256 -passout pass:other -out locked.key`);
openssl('x509 -in a.pem -outform der -out a.der');
save('two-lines', `ann\n${SECRET}\n`);
save('latin', Buffer.from(`${SECRET}é`, 'latin1'));
save('one-line', SECRET);
save('empty', '');
save('large', SECRET.repeat(10_000));

const LOGIN = '[network.logins."https://tv.example"]\nuser = "ann"\n';
const identity = (keys: string) =>
  `[[network.client_certificates]]\norigins = ["https://tv.example"]\n${keys.replaceAll('; ', '\n')}\n`;

test('a password file gives the same password, however it was saved', async () => {
  const passwords = fc.stringMatching(/^[ -~][ -~éß€]{0,20}$/);
  const forms = fc.tuple(fc.constantFrom('', '\ufeff'), fc.constantFrom('', '\n', '\r\n', '\n\n'));
  const encodings = fc.constantFrom<BufferEncoding>('utf8', 'utf16le');
  await fc.assert(
    fc.asyncProperty(passwords, forms, encodings, async (password, [mark, end], encoding) => {
      save('password', Buffer.from(mark + password + end, encoding));
      const { network } = await read(`${LOGIN}password_file = "password"`);
      expect(network.logins['https://tv.example'].password_file).toBe(password);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('an origin is taken as people write it, in a file or a flag', async () => {
  const { network } = await read(
    '[network.logins."HTTPS://TV.example:443/"]\nuser = "ann"',
    '--set',
    'network.logins."https://tv.example".password=1234',
  );
  expect(network.logins).toEqual({ 'https://tv.example': { user: 'ann', password: '1234' } });
});

test("a start URL's login moves to its origin, unless that has another", async () => {
  const config = await read(
    '[apps.b]\nurl = "https://bob:x@tv.example/b"\n[apps.c]\nurl = "http://c:p%40ss@[::1]:81/?to=a@b"',
    `https://ann:${SECRET}@tv.example/`,
  );
  expect(config.network.logins['http://[::1]:81']).toEqual({ user: 'c', password: 'p@ss' });
  expect(config.apps.c.url).toBe('http://[::1]:81/?to=a@b');
  expect([config.kiosk.url, config.apps.b.url].filter((url) => url.includes('@'))).toHaveLength(1);
  expect((await read('')).network.logins).toEqual({});
});

test('a pin is the same in PEM, in PEM from Windows, and in DER', async () => {
  save(
    'windows.pem',
    `\ufeff${readFileSync(join(folder, 'a.pem'), 'utf8').replaceAll('\n', '\r\n')}`,
  );
  const lines = ['a.pem', 'windows.pem', 'a.der'].map((file, n) => `"https://h${n}" = "${file}"`);
  const { network } = await read(`[network.pinned_certificates]\n${lines.join('\n')}`);
  const fingerprint = String(openssl('x509 -in a.pem -noout -fingerprint -sha256'))
    .trim()
    .slice(-95);
  expect(Object.values(network.pinned_certificates)).toEqual(Array(3).fill(fingerprint));
});

test.each([
  [LOGIN, /needs password or password_file/],
  [`${LOGIN}password = "${SECRET}"\npassword_file = "one-line"`, /has both/],
  [`${LOGIN}password = ${SECRET}`, /quotes/],
  [`${LOGIN}pass = ${SECRET}`, /quotes/],
  [`${LOGIN}pasword = "${SECRET}"`, /unknown key "pasword"/],
  [`${LOGIN}password = "${SECRET}`, /line 3/],
  [`${LOGIN}password = ["${SECRET}"]`, /password must be text/],
  [`${LOGIN}password = "${SECRET}\\n"`, /on one line/],
  [`${LOGIN}password_file = "two-lines"`, /only the password, on one line/],
  [`${LOGIN}password_file = "latin"`, /not UTF-8/],
  [`${LOGIN}password_file = "empty"`, /is empty/],
  [`${LOGIN}password_file = "large"`, /larger than 64 KiB/],
  [`${LOGIN}password_file = "."`, /no plain file/],
  [`${LOGIN}password_file = "absent"`, /absent cannot be read \(ENOENT/],
  [`[network.logins."https://ann:${SECRET}@tv.example"]`, /ORIGIN .* must be an origin/],
  ['[network.logins."tv.example"]', /must be an origin/],
  [`network.logins = { "https://tv.example" = "ann:${SECRET}" }`, /must be a section/],
  [identity(`file = "a.p12"; password = "${SECRET}"`), /password does not open file/],
  [identity('file = "a.p12"'), /needs a password/],
  [identity('file = "a.p12"; password = "other"; key_file = "a.key"'), /Remove key_file/],
  [
    identity(`file = "a.pem"; key_file = "locked.key"; password = "${SECRET}"`),
    /not open key_file/,
  ],
  [identity('file = "a.pem"'), /Give key_file/],
  [identity('file = "a.key"'), /holds no certificate/],
  [identity('file = "a.pem"; key_file = "b.key"'), /not the certificate's/],
  [identity('file = "ed.pem"; key_file = "ed.key"'), /only RSA and EC/],
  [
    identity('file = "a.pem"; key_file = "a.key"') + identity('file = "b.pem"; key_file = "b.key"'),
    /two for https:\/\/tv.example/,
  ],
  ['[[network.client_certificates]]\nfile = "a.p12"', /needs origins/],
  ['[[network.client_certificates]]\norigins = ["http://tv.example"]', /origins must be .* https:/],
  ['network.pinned_certificates = { "https://h" = "a.key" }', /a.key holds no certificate/],
  ['network.pinned_certificates = { "http://h" = "a.pem" }', /must be a table from .* origins/],
  ['network.pinned_certificates = { "https://h" = "a.pem", "https://H:443" = "b.pem" }', /twice/],
  ['network.secure_origins = ["*.lan"]', /an origin such as http:/],
  [`network.proxy_pac = "http://ann:${SECRET}@h/a.pac"`, /without a password/],
  [`kiosk.url = "https://ann:${SECRET}/x@tv.example"`, /must be a URL/],
  ['network.proxy_pac = "a.pem"', /has no FindProxyForURL/],
  ['network.proxy_pac = "http://h/a.pac"\nnetwork.proxy = "direct"', /decides alone/],
  ['network.proxy = "http://h/a.pac"', /network.proxy_pac/],
])('%j is refused with its cause, and no secret', async (toml, cause) => {
  const message = await read(toml).then(() => 'It is valid.', String);
  expect(message).toMatch(cause);
  expect(message).not.toContain(SECRET);
});
