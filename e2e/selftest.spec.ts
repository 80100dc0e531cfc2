import { readdirSync } from 'node:fs';
import { CHECKS } from '../src/selftest/checks/index.ts';
import { expect } from './support/fixtures.ts';
import { test } from './support/selftest.ts';

const IS_ROOT = process.getuid!() === 0;

test('every check passes, with a line each, and nothing is left', async ({ selftest, folder }) => {
  // A box's own keys and service do not concern the self-test.
  const env = { RPCZ_SERVER_KEY: 'other', RPCZ_CHANNEL: 'tcp://127.0.0.1:1' };
  const { status, stdout, stderr } = await selftest(['--size=480x800'], env).result();
  expect({ status, stderr }, stdout).toEqual({ status: 0, stderr: '' });
  const lines = [...stdout.matchAll(/^(passed|not applicable) +(\S+) +Expected: .+ Seen: .+\.$/gm)];
  expect(lines.map(([, , name]) => name)).toEqual(['start', ...CHECKS.map(({ name }) => name)]);
  expect(lines.filter(([, result]) => result !== 'passed').map(([, , name]) => name)).toEqual([
    ...(IS_ROOT ? ['sandbox'] : []),
    'planes',
    'sound',
  ]);
  expect(stdout).toMatch(/^Electron \d+/m);
  expect(stdout).toMatch(/Seen: headless backend, \w+ renderer, 480x800\./);
  expect(stdout).toMatch(/^2\d passed, 0 failed, \d not applicable, in \d+ s\.$/m);
  expect(readdirSync(folder)).toEqual([]);
});
