// Who may use the console.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { WebSocket } from 'ws';
import { Certificate, SERVER } from './support/authority.ts';
import { test } from './support/console.ts';
import { expect } from './support/fixtures.ts';
import { RED, solid } from './support/pages.ts';
import { run } from './support/processes.ts';

const TOKEN = 'sixteen+letters/or=more';
const set = (...settings: string[]) => settings.map((setting) => `--set=console.${setting}`);

/** 101 if it was let in. */
async function upgradeStatus(url: string, options = {}) {
  const socket = new WebSocket(url, options).on('error', () => undefined);
  const { statusCode } = await new Promise((resolve) => {
    socket.on('upgrade', resolve).on('unexpected-response', (_sent, answer) => resolve(answer));
  });
  socket.terminate();
  return statusCode;
}

test('every route but /healthz and /readyz needs the token', async ({ startConsole }) => {
  const [web, other] = [await startConsole(), await startConsole()];
  expect(web.token).toMatch(/^[\w-]{32}$/);
  const id = await web.box.open(solid(RED));
  const paths = ['/', '/api', '/api/events', '/api/deleteWidget', '/metrics', '/other'];
  for (const token of [undefined, '', other.token, web.token.slice(0, -1), `${web.token}x`]) {
    const headers = token === undefined ? {} : { authorization: `Bearer ${token}` };
    for (const path of paths) {
      const [method, body] = path.endsWith('Widget') ? ['POST', JSON.stringify({ id })] : ['GET'];
      const { status } = await web.send(path, { method, headers }, body);
      expect([path, status]).toEqual([path, 401]);
    }
    expect(await upgradeStatus(`${web.origin}/live?token=${token}`)).toBe(401);
  }
  expect(await web.box.stack()).toEqual([id]);

  // An address is kept in logs and histories, so it opens only what a browser cannot open otherwise.
  expect((await web.send(`/metrics?token=${web.token}`)).status).toBe(401);
  expect((await web.send(`/?token=${web.token}`)).status).toBe(200);
  expect(await upgradeStatus(`${web.origin}/live?token=${web.token}`)).toBe(101);
});

test('a foreign Host or Origin is refused, even with the token', async ({ startConsole }) => {
  const web = await startConsole(set('hosts=box.example', `token=${TOKEN}`), { token: TOKEN });
  expect(web.box.launcher.output).not.toContain(TOKEN);
  const { host, port } = new URL(web.origin);
  for (const [headers, isLetIn] of [
    [{ origin: web.origin }, true],
    [{ host: `localhost:${port}` }, true],
    [{ host: 'Box.Example', origin: 'https://box.example' }, true],
    [{ host: `rebound.example:${port}`, origin: `http://rebound.example:${port}` }, false],
    [{ host: `localhost.rebound.example:${port}` }, false],
    [{ origin: 'null' }, false],
    [{ origin: 'http://127.0.0.1:1' }, false],
    [{ origin: `http://${host}.example` }, false],
  ]) {
    const options = { headers: { ...web.authorized, ...headers } };
    const statuses = [
      (await web.send('/api/getScene', { method: 'POST', ...options })).status,
      await upgradeStatus(`${web.origin}/live`, options),
    ];
    expect([headers, statuses]).toEqual([headers, isLetIn ? [200, 101] : [403, 403]]);
  }
});

test("a widget's page cannot use it, even one that knows the token", async ({ web, site }) => {
  const id = await web.box.open(site.page(solid(RED)));
  const outcomes = await web.box.evaluate(
    id,
    `const call = '${web.origin}/api/deleteWidget?token=${web.token}';
    const post = { method: 'POST', body: '{"id":${id}}' };
    Promise.all([
      fetch(call, { ...post, headers: ${JSON.stringify(web.authorized)} }).then(() => 'read', () => 'refused'),
      fetch(call, { ...post, mode: 'no-cors' }).then(() => 'sent', () => 'refused'),
      fetch('${web.url}').then(() => 'read', () => 'refused'),
      new Promise((resolve) => Object.assign(
        new WebSocket('${web.origin.replace('http', 'ws')}/live?token=${web.token}'),
        { onopen: () => resolve('read'), onerror: () => resolve('refused') })),
      new Promise((resolve) => document.body.append(Object.assign(document.createElement('iframe'), {
        src: '${web.url}', onload: () => resolve('refused') }))),
    ])`,
  );
  expect(outcomes).not.toContain('read');
  expect(await web.box.stack()).toEqual([id]);
  expect((await web.send(`/?token=${web.token}`)).headers['content-security-policy']).toContain(
    "frame-ancestors 'none'",
  );
});

test('with a certificate it speaks HTTPS alone', async ({ startConsole, folder }) => {
  const { path, folder: keys } = new Certificate(folder, SERVER);
  const web = await startConsole(set(`certificate_file=${path}`, `key_file=${keys}/key.pem`));
  expect(web.url).toMatch(/^https:/);
  const curl = (url: string) => run('curl', ['-s', '--noproxy', '*', '--cacert', path, url]);
  expect(await curl(`${web.origin}/healthz`)).toMatchObject({ status: 0, stdout: 'ok\n' });
  expect((await curl(`${web.origin.replace('https', 'http')}/healthz`)).stdout).toBe('');
  const options = { ca: readFileSync(path), headers: web.authorized };
  expect(await upgradeStatus(`${web.origin}/live`, options)).toBe(101);
});

test('settings that are unsafe or cannot work stop the start, by name', async ({
  launch,
  site,
  folder,
}) => {
  const { path } = new Certificate(folder, SERVER);
  // An address for documentation: no machine has it, so nothing could listen there.
  const beyond = 'bind=192.0.2.1:8080';
  for (const [settings, cause] of [
    [[beyond], /in clear.*console.allow_unencrypted/],
    [[beyond, 'allow_unencrypted=true', 'token=short'], /at least 16 characters/],
    [[beyond, 'allow_unencrypted=true', 'read_token=short'], /read_token must have at least 16/],
    [['bind=localhost:0', `token=${TOKEN}`, `read_token=${TOKEN}`], /read_token must differ/],
    [[beyond, 'allow_unencrypted=true'], /cannot listen on 192.0.2.1:8080/],
    [[`bind=127.0.0.1:${site.port}`], /EADDRINUSE.*Change console.bind/],
    [['bind=8080'], /console.bind.*an IP address and a port/],
    [['bind=localhost:0', `certificate_file=${path}`], /need each other/],
    [['bind=localhost:0', `certificate_file=${path}`, `key_file=${path}`], /no PEM certificate/],
  ]) {
    const launcher = launch(set(...settings));
    expect(await launcher.ended).not.toBe(0);
    expect(launcher.output).toMatch(cause);
  }
});

test('a viewer that sends too much is cut off', async ({ web }) => {
  const { socket } = await web.view();
  socket.send('x'.repeat(100));
  expect((await once(socket, 'close'))[0]).toBe(1009);
});

test('unless it is asked for, the browser listens for RPCZ alone', async ({ box }) => {
  const { stdout } = await run('ss', ['-Hltnp']);
  const own = stdout.split('\n').filter((line) => line.includes(`pid=${box.pidOf('electron')},`));
  expect(own).toEqual([expect.stringContaining(box.ready.endpoint.replace('tcp://', ''))]);
});
