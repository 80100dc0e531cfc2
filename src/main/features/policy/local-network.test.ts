import { isIP } from 'node:net';
import { expect, test, vi } from 'vitest';
import { LocalNetwork } from './local-network.ts';
import { answerPermissions, readGrants } from './permissions.ts';

const HOSTS = {
  'web.test': ['203.0.113.1'],
  'granted.test': ['203.0.113.2'],
  'lan.test': ['192.168.1.2'],
  'both.test': ['203.0.113.3', '10.0.0.1'],
  localhost: ['::1', '127.0.0.1'],
};
const session = {
  resolveHost: async (host) => ({
    endpoints: (isIP(host) ? [host] : HOSTS[host]).map((address) => ({ address })),
  }),
};
const grants = (...origins) => readGrants({ permissions: { local_network: origins, camera: [] } });
const network = new LocalNetwork(session, grants('http://granted.test'));

test.each([
  ['https://web.test', 'https://granted.test/', false],
  ['https://web.test', 'http://lan.test/', true],
  ['https://web.test', 'http://both.test/', true],
  ['https://web.test', 'ws://localhost:8080/', true],
  ['https://web.test', 'http://172.31.0.1/', true],
  ['https://web.test', 'http://172.32.0.1/', false],
  ['https://web.test', 'http://0.0.0.0/', true],
  ['https://web.test', 'http://[fd00::1]/', true],
  ['https://web.test', 'http://[::ffff:127.0.0.1]/', true],
  ['https://web.test', 'http://behind-the-proxy.test/', false],
  ['https://web.test', 'data:,', false],
  ['http://behind-the-proxy.test', 'http://lan.test/', true],
  ['http://both.test', 'http://lan.test/', true],
  ['null', 'http://lan.test/', true],
  ['http://lan.test', 'http://10.1.1.1/', false],
  ['http://lan.test', 'http://127.0.0.1/', true],
  ['http://localhost:81', 'http://127.0.0.1:82/', false],
  ['file://', 'http://127.0.0.1/', false],
  ['http://granted.test', 'http://127.0.0.1/', false],
  ['https://granted.test', 'http://127.0.0.1/', true],
])('%s is kept from %s: %s', async (origin, url, isBlocked) => {
  expect(await network.blocks({ url, resourceType: 'xhr', frame: { origin } })).toBe(isBlocked);
});

const [WEB, GRANTED] = ['https://web.test', 'http://granted.test'];

test.each([
  ['a page', { resourceType: 'mainFrame', frame: { origin: WEB } }, false],
  [
    "a stranger's frame",
    { resourceType: 'subFrame', frame: { origin: GRANTED, parent: { origin: WEB } } },
    true,
  ],
  [
    "a granted page's frame",
    { resourceType: 'subFrame', frame: { origin: 'null', parent: { origin: GRANTED } } },
    false,
  ],
  ['what a stranger has started', { initiatorOrigin: WEB, frame: { origin: GRANTED } }, true],
  ["a granted worker's request", { referrer: `${GRANTED}/worker.js` }, false],
  ['a request of nobody known', { referrer: '' }, true],
])('%s on the local network is blocked: %s', async (_name, request, isBlocked) => {
  expect(await network.blocks({ url: 'http://lan.test/', ...request })).toBe(isBlocked);
});

test('a star grants the local network to every origin, and nothing else', () => {
  expect(grants('*')('local-network', 'data:,')).toBe(true);
  expect(grants('*')('camera', WEB)).toBe(false);
});

test.each(['local-network', 'loopback-network', 'local-network-access'])(
  "the current Electron's permission %s follows the same list",
  (permission) => {
    const handlers = {
      setPermissionRequestHandler: vi.fn(),
      setPermissionCheckHandler: vi.fn(),
      setDevicePermissionHandler: vi.fn(),
      on: vi.fn(),
    };
    answerPermissions(handlers, grants(GRANTED), vi.fn(), {});
    const [check] = handlers.setPermissionCheckHandler.mock.lastCall;
    expect([GRANTED, WEB].map((origin) => check(null, permission, origin, {}))).toEqual([
      true,
      false,
    ]);
  },
);
