import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { clientOptions, explainFailure, parseBroker } from '../../../common/broker.ts';
import { FLEET_NAME } from '../../../common/fleet.ts';
import { readAccess } from './access.ts';
import { deriveId } from './machine-id.ts';
import { settings } from './settings.ts';

const DEFAULTS = Object.fromEntries(
  Object.entries(settings.fleet).map(([key, setting]) => [key, setting.default]),
);
const optionsFor = (given) => clientOptions(readAccess({ ...DEFAULTS, ...given }, 'one'));

function treeWith(files) {
  const root = mkdtempSync(join(tmpdir(), 'mullion-fleet-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return root;
}

test.each([
  [{ broker: 'mqtt://localhost' }, { protocol: 'mqtt', host: 'localhost', username: undefined }],
  [{ broker: 'MQTT://127.8.0.1:99/' }, { host: '127.8.0.1', port: 99 }],
  [{ broker: 'mqtt://[::1]:99' }, { host: '::1' }],
  [{ broker: 'wss://[::1]/mqtt?a=b' }, { hostname: '[::1]', path: '/mqtt?a=b' }],
  [{ broker: 'mqtt://a.test', allow_unencrypted: true }, { host: 'a.test' }],
  [
    { broker: 'mqtts://a.test', password: 'p' },
    { username: 'one', password: 'p' },
  ],
  [{ broker: 'mqtts://me:a%40b%3Ac@a.test' }, { username: 'me', password: 'a@b:c' }],
  [
    { broker: 'mqtts://me:p@a.test', user: 'u', password: 'q' },
    { username: 'u', password: 'q' },
  ],
])('%j connects with %j', (given, options) => {
  expect(optionsFor(given)).toMatchObject(options);
});

test.each([
  [{ broker: 'mqtt://a.test' }, /to a.test in clear/],
  [{ broker: 'ws://10.0.0.1/mqtt' }, /in clear/],
  [{ broker: 'mqtt://127.0.0.1.a.test' }, /in clear/],
  [{ broker: 'mqtt://localhost@a.test' }, /in clear/],
  [{ broker: 'mqtt://localhost', authorities_file: '/a' }, /authorities_file needs mqtts/],
  [{ broker: 'mqtts://a.test', key_file: '/a' }, /need each other/],
  [{ broker: 'mqtts://a.test', authorities_file: '/none' }, /authorities_file cannot be read/],
  [{ broker: 'mqtts://a.test', authorities_file: '/dev/null' }, /holds no PEM/],
  [{ broker: 'mqtts://a.test', certificate_file: '/dev/null', key_file: '/dev/null' }, /no PEM/],
])('%j is refused', (given, cause) => {
  expect(() => optionsFor(given)).toThrow(cause);
});

test('what is no broker is refused, and nothing throws', () => {
  for (const text of [
    'a.test',
    'https://a.test',
    'mqtt://',
    'mqtt://a/b',
    'mqtt://a:99999',
    'mqtt://%@a',
  ])
    expect(parseBroker(text)).toBeUndefined();
  const property = fc.property(fc.string(), (rest) => parseBroker(`mqtts://${rest}`)?.host !== '');
  fc.assert(property, { seed: 1 });
});

test('a misspelt call or event gets a suggestion, and a star needs no list', () => {
  const { calls, events } = settings.fleet;
  expect(() => calls.convert(['getscene'])).toThrow('Did you mean getScene?');
  expect(() => events.convert(['load_failed'])).toThrow('Did you mean WIDGET_EV_LOAD_FAILED?');
  expect(calls.convert(calls.type().parse('*'))).toEqual(['*']);
});

test("the id follows the machine's, does not give it away, and falls back to the hardware", () => {
  const machine = '0123456789abcdef0123456789abcdef';
  const card = (name, address, type) => ({
    [`sys/class/net/${name}/address`]: `${address}\n`,
    [`sys/class/net/${name}/addr_assign_type`]: `${type}\n`,
  });
  const unfit = { ...card('br0', '02:00:00:00:00:07', 1), ...card('lo', '00:00:00:00:00:00', 0) };
  const wifi = card('wlan0', 'b8:27:eb:00:00:01', 0);
  const idOf = (files) => deriveId(treeWith(files));

  const id = idOf({ 'etc/machine-id': `${machine}\n` });
  expect(id).toMatch(FLEET_NAME);
  expect(machine).not.toContain(id.slice(4, 10));
  expect(idOf({ 'var/lib/dbus/machine-id': machine, ...wifi })).toBe(id);
  expect(idOf({ 'etc/machine-id': machine.replace('0', '1') })).not.toBe(id);
  expect(idOf({ 'etc/machine-id': 'uninitialized\n', ...unfit, ...wifi })).toBe(idOf(wifi));
  expect(() => idOf({ 'etc/machine-id': '', ...unfit })).toThrow('Set fleet.id');
});

test.each([
  [{ code: 135, message: 'Not authorized' }, 'Not authorized. Check LOGIN'],
  [{ code: 'DEPTH_ZERO_SELF_SIGNED_CERT', message: 'self signed' }, /certificate with TRUST$/],
  [{ code: 'ECONNRESET', message: 'read ECONNRESET' }, /scheme fits the port/],
  [{ code: 'ECONNREFUSED', message: '' }, /^ECONNREFUSED$/],
])('the failure %j is explained', (error, text) => {
  expect(explainFailure(error, { login: 'LOGIN', authorities: 'TRUST' })).toMatch(text);
});
