import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { checkConfig } from './check.ts';

const SECRET = 'hunter2';
let folder: string;

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'mullion-check-'));
});

afterEach(() => {
  rmSync(folder, { recursive: true });
  vi.unstubAllEnvs();
});

/** The printed lines, with spaces for tabs. */
async function linesFor(toml: string, ...args: string[]) {
  const print = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  writeFileSync(join(folder, 'box.toml'), toml);
  const own = ['--config', join(folder, 'box.toml')];
  if (!toml.includes('rpc.bind')) own.push('--bind=tcp://127.0.0.1:0');
  if (!toml.includes('data_dir')) own.push(`--data-dir=${folder}/new/data`);
  await checkConfig([...own, ...args]);
  const lines = print.mock.calls.map(([line]) => String(line).replaceAll('\t', ' '));
  print.mockRestore();
  expect(lines.at(-1)).toBe('end');
  return lines.join('\n');
}

async function listening(place: object) {
  const server = createServer().listen(place);
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  return server.address() as AddressInfo;
}

test('a sound file passes, and nothing is made', async () => {
  const lines = await linesFor(
    'storage.cache_mb = 1\ninput.keyboard_layout = "de(nodeadkeys)"\nkiosk.url = "./box.toml"',
    '--set=video.player=builtin',
  );
  expect(lines).not.toMatch(/^(warn|fail)/m);
  expect(lines).toMatch(/^setting video.player builtin$/m);
  expect(readdirSync(folder)).toEqual(['box.toml']);
});

test.each([
  ['storage.cache = 1', /^fail config .*Did you mean storage.cache_mb/m],
  ['storage.data_dir = "box.toml/data"', /^fail config.storage.data_dir .*ENOTDIR/m],
  ['storage.data_dir = "box.toml"', /^fail config.storage.data_dir .*ENOTDIR/m],
  ['rpc.bind = "tcp://*:5555"', /^fail config.rpc.bind .*rpc.allow/m],
  ['rpc.bind = "tcp://absent0:1"\nrpc.allow = ["::1"]', /^fail config.rpc.bind .*no interface/m],
  ['rpc.bind = "ipc:///absent/calls"', /^fail config.rpc.bind .*its folder .*ENOENT/m],
  [`rpc.bind = "ipc://@${'x'.repeat(107)}"`, /^fail config.rpc.bind .*too long/m],
  ['rpc.secret_key_file = "a.key"', /^fail config.rpc.secret_key_file .*needs rpc.client_keys/m],
  ['console.bind = "0.0.0.0:8080"', /^fail config.console.bind .*in clear/m],
  [
    'console.bind = "localhost:0"\nconsole.key_file = "k"',
    /^fail .*certificate_file .*each other/m,
  ],
  ['network.authorities = ["/absent.pem"]', /^fail config.network.authorities .*absent.pem/m],
  ['keyboard.layouts = ["qwertzz"]', /^fail config.keyboard.layouts .*Did you mean/m],
  ['input.keyboard_layout = "de(none)"', /^fail config.input.keyboard_layout /m],
  ['files.folders = ["/", "/absent"]', /^warn config.files.folders .*read: \/absent /m],
  ['kiosk.url = "/absent/a.html"', /^warn config.kiosk.url .*ENOENT/m],
  ['recovery.watchdog_device = "/absent"', /^warn config.recovery.watchdog_device .*ENOENT/m],
  ['memory.reserve_mb = 1000000', /^warn config.memory.reserve_mb /m],
])('%j is found', async (toml, finding) => {
  expect(await linesFor(toml)).toMatch(finding);
});

test("an address in use fails, unless it is a running Mullion's", async () => {
  const { port } = await listening({ host: '127.0.0.1', port: 0 });
  await listening({ path: join(folder, 'calls') });
  const toml = `rpc.bind = "ipc://${folder}/calls"\nconsole.bind = "127.0.0.1:${port}"`;
  expect((await linesFor(toml)).match(/^fail config.\w+.bind .*another program/gm)).toHaveLength(2);
  vi.stubEnv('MULLION_BROWSER_PIDS', String(process.pid));
  expect((await linesFor(toml)).match(/^warn config.\w+.bind .*running Mullion/gm)).toHaveLength(2);
});

test('a certificate must fit its key, and be valid now', async () => {
  const request = 'req -x509 -newkey ed25519 -nodes -subj /CN=box -days 30'.split(' ');
  for (const name of ['a', 'b']) {
    const files = ['-keyout', `${name}.key`, '-out', `${name}.pem`];
    execFileSync('openssl', [...request, ...files], { cwd: folder, stdio: 'ignore' });
  }
  const withKey = (key: string) =>
    linesFor(`[console]\nbind = "localhost:0"\ncertificate_file = "a.pem"\nkey_file = "${key}"`);
  expect(await withKey('a.key')).toMatch(/^ok config.console.certificate_file /m);
  expect(await withKey('b.key')).toMatch(/^fail config.console.certificate_file /m);
  const clock = vi.spyOn(Date, 'now').mockReturnValue(0);
  onTestFinished(() => clock.mockRestore());
  expect(await withKey('a.key')).toMatch(/^warn config.console.certificate_file .*not now/m);
});

test.each([
  [`console.token = "${SECRET}!"`],
  [`console.token = " ${SECRET} "`],
  [`console.token = ["${SECRET}"]`],
  [`console.token = "${SECRET}`],
  [`[console]\ntokn = ${SECRET}`],
  [`[console]\nbind = "0.0.0.0:1"\nallow_unencrypted = true\ntoken = "${SECRET}"`],
  [
    `[console]\nbind = "localhost:0"\ncertificate_file = "box.toml"\nkey_file = "-----BEGIN ${SECRET}"`,
  ],
  [`console.read_token = "${SECRET}!"`],
  [`[console]\nbind = "localhost:0"\ntoken = "${SECRET}"\nread_token = "${SECRET}"`],
  [`rpc.client_keys = ["${SECRET}"]`],
  [`network.proxy = "http://tv:${SECRET}@127.0.0.1:1"`],
  [`network.proxy = ["${SECRET}"]`],
  [`network.headers = { "https://tv.example" = { Key = "${SECRET}\\n" } }`],
  [`network.headers = "Key: ${SECRET}"`],
  [`bridge.origins = ["https://tv:${SECRET}@tv.example"]`],
  [`bridge.origins = ["https://tv.example/${SECRET}"]`],
  [`bridge.origins = ["tv.example/?key=${SECRET}"]`],
  ['', '--set', `console.token:${SECRET}`],
  ['', '--set', `console.token=${SECRET}!`],
])('the secret in %j %j %j is refused, and not repeated', async (toml, ...args) => {
  const lines = await linesFor(toml, ...args);
  expect(lines).toMatch(/^fail /m);
  expect(lines).not.toContain(SECRET);
});
