// A browser that is started again is the run's first one over again, with all that was switched on.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'smol-toml';
import { curveKeyPair } from 'zeromq';
import { Code, MullionClient } from '../src/client/index.ts';
import { formatSecretFile } from '../src/common/curve-keys.ts';
import { AUTHORITY, Certificate, SERVER } from './support/authority.ts';
import { CONSOLE_LINE } from './support/console.ts';
import { eventually, expect, SCREEN, test } from './support/fixtures.ts';
import { freePort } from './support/free-endpoint.ts';
import { dataUrl, RED, solid } from './support/pages.ts';
import { run } from './support/processes.ts';
import { Site } from './support/site.ts';
import { splashPicture } from './support/splash.ts';

const logs =
  /starting again|Weston|The console is at|DevTools listening|"source":"(chromium|weston)"/;

test('every feature, Miracast too, works after a crash, whatever became of its files', async ({
  start,
  site,
  folder,
}) => {
  const etc = join(folder, 'etc');
  mkdirSync(etc);
  const authority = new Certificate(etc, AUTHORITY);
  const identity = new Certificate(etc, SERVER, authority);
  const portal = await identity.serve({}, solid(RED));
  const [own, friend] = [curveKeyPair(), curveKeyPair()];
  const [trusted, friendFile] = [join(folder, 'trusted.pem'), join(folder, 'friend.key')];
  writeFileSync(trusted, authority.chain);
  writeFileSync(friendFile, formatSecretFile(friend), { mode: 0o600 });
  writeFileSync(join(etc, 'box.key'), formatSecretFile(own), { mode: 0o600 });
  writeFileSync(join(etc, 'splash.png'), splashPicture(SCREEN));
  const proxy = await new Site().start();
  proxy.page('<title>by proxy</title>', 'http://portal.invalid/');
  const [origin, inspectorPort, castPort] = [site.url(''), await freePort(), await freePort()];

  const file = join(etc, 'box.toml');
  const settings = {
    profile: 'small',
    kiosk: { url: portal },
    rpc: { allow: ['127.0.0.1'], secret_key_file: 'box.key', client_keys: [friend.publicKey] },
    console: {
      bind: '127.0.0.1:0',
      certificate_file: identity.path,
      key_file: join(identity.folder, 'key.pem'),
    },
    network: {
      authorities: [authority.path],
      proxy: proxy.url(''),
      user_agent: 'Box/1.0',
      headers: { [origin]: { 'X-Room': '12' } },
    },
    urls: { deny: ['*/denied'] },
    files: { folders: [folder], workers: true },
    permissions: { camera: [origin] },
    bridge: { origins: [origin] },
    inspector: { port: inspectorPort },
    miracast: { p2p: false, lan: true, lan_bind: `127.0.0.1:${castPort}`, card: 'pin' },
    screen: { logical_size: '400x300', rotation: 180 },
    input: { keyboard_layout: 'fr', keys: { 398: 'Enter' } },
    keyboard: { layouts: ['abc'], custom_layouts: { abc: { rows: ['a b c'] } } },
    programs: { rules: [{ app_id: '*', layer: 1 }] },
    video: { fallback: 'inline' },
    widgets: { initial_opacity: 7 },
    ui: { language: 'fr' },
    memory: { page_mb: 1000 },
    log: { format: 'json', console: true },
  };
  writeFileSync(file, stringify(settings));
  const box = await start(['--config', file, '--splash', join(etc, 'splash.png')], { logs });
  const client = new MullionClient({
    endpoint: box.ready.endpoint,
    connectTimeoutMs: 15_000,
    serverKey: own.publicKey,
    secretKeyFile: friendFile,
  });
  box.client.close();
  Object.assign(box, { client });
  const starts = await box.collect('SYSTEM_EV_STARTED');
  const casts = await box.collect('WIDI_EV_READY');
  const messages = await box.collect('WIDGET_EV_MESSAGE');
  await client.startWidi();
  const consoleUrl = CONSOLE_LINE.exec(box.launcher.output)![1].replace('/?', '/api?');

  async function expectAllToWork(round: number) {
    await box.loaded(1);
    await box.shows(RED, SCREEN);
    expect(await client.getScene()).toMatchObject({
      screen: { width: 400, height: 300 },
      display: { rotation: 180 },
    });
    const path = `/round${round}`;
    const page = site.page(`<script>mullion.postMessage('${path}')</script>`, path);
    const id = await box.open(page, { width: 100, height: 100 });
    expect(await box.window(id)).toMatchObject({ opacity: 7 });
    expect(site.headers.get(path)).toMatchObject({ 'x-room': '12', 'user-agent': 'Box/1.0' });
    await eventually(() => messages.at(-1)?.details.message).toBe(path);
    const camera = "navigator.permissions.query({ name: 'camera' }).then(({ state }) => state)";
    expect(await box.evaluate(id, camera)).toBe('granted');
    const targets = await (await fetch(`http://127.0.0.1:${inspectorPort}/json/list`)).json();
    expect(targets).toContainEqual(expect.objectContaining({ url: page }));

    await client.setURL({ id, url: 'http://portal.invalid/' });
    await box.loaded(id);
    expect(await box.evaluate(id, 'document.title')).toBe('by proxy');
    await client.setURL({ id, url: site.page('', '/denied') });
    expect(await box.settled(id)).toMatchObject({ code: Code.ERR_SYSTEM_ERROR });
    await client.deleteWidget({ id });

    const token = new URL(consoleUrl).searchParams.get('token');
    const curl = ['--noproxy', '*', '--cacert', trusted, '-H', `Authorization: Bearer ${token}`];
    expect((await run('curl', [...curl, consoleUrl])).stdout).toContain('newWidget');
    await eventually(() => casts.length).toBe(round + 1);
  }

  const changes = [
    () => {
      writeFileSync(file, stringify({ kiosk: { url: dataUrl('') }, log: { level: 'debug' } }));
      writeFileSync(join(etc, 'box.key'), formatSecretFile(curveKeyPair()));
      writeFileSync(authority.path, new Certificate(etc, AUTHORITY).chain);
      writeFileSync(identity.path, '');
    },
    () => writeFileSync(file, '[half written'),
    () => rmSync(etc, { recursive: true }),
  ];
  await expectAllToWork(0);
  for (const [index, change] of changes.entries()) {
    change();
    // The browser ends with Weston, whose splash is gone by then.
    process.kill(box.pidOf(change === changes.at(-1) ? 'weston' : 'electron'), 'SIGKILL');
    await eventually(() => starts.length).toBe(index + 1);
    await expectAllToWork(index + 1);
  }
  expect(box.launcher.output.match(/starting again/g)).toHaveLength(changes.length);

  // The copies hold secrets, so they end with the run.
  await box.launcher.stop();
  expect(readdirSync(folder).filter((name) => name.startsWith('mullion.'))).toEqual([]);
  proxy.stop();
});
