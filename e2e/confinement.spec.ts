// What pages and other Wayland clients cannot reach.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { collectBlocked } from './support/blocked.ts';
import { eventually, expect, test } from './support/fixtures.ts';
import { RED, solid } from './support/pages.ts';
import { run } from './support/processes.ts';

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';

/** Scripts that each tell whether they could read the file. */
const READERS = {
  fetch: (url: string) => `fetch('${url}').then(() => true, () => false)`,
  xhr: (url: string) =>
    `try { const x = new XMLHttpRequest(); x.open('GET', '${url}', false); x.send(); true } catch { false }`,
  image: (url: string) =>
    `Object.assign(new Image(), { src: '${url}' }).decode().then(() => true, () => false)`,
};

const starts = (kind: string, url: string) => `new Promise((resolve) => {
  const worker = new ${kind}(${url});
  (worker.port ?? worker).onmessage = () => resolve(true);
  worker.onerror = () => resolve(false);
}).catch(() => false)`;
const GREETER = 'self.postMessage?.(1); onconnect = ({ ports }) => ports[0].postMessage(1)';

test('a local page has workers only if they are allowed @any-weston', async ({ start, folder }) => {
  writeFileSync(`${folder}/index.html`, '<iframe></iframe>');
  writeFileSync(`${folder}/worker.js`, GREETER);
  for (const isAllowed of [false, true]) {
    const box = await start(isAllowed ? ['--set', 'files.workers=true'] : []);
    const id = await box.open(`${folder}/index.html`);
    for (const kind of ['Worker', 'SharedWorker', 'frames[0].Worker']) {
      for (const url of ['"worker.js"', `URL.createObjectURL(new Blob(['${GREETER}']))`])
        expect(await box.evaluate(id, starts(kind, url)), `${kind} ${url}`).toBe(isAllowed);
    }
  }
});

test('a local page reads its own folder and the named ones, and a web page none @any-weston', async ({
  start,
  site,
  folder,
}) => {
  for (const [path, text] of Object.entries({
    'ui é/index.html': '<body><script type="module" src="lib/main.js"></script>',
    'ui é/lib/main.js': 'import { word } from "./word.js"; document.title = word;',
    'ui é/lib/word.js': 'export const word = "module";',
    'ui é/own.svg': PICTURE,
    'ui é2/private.svg': PICTURE,
    'media/named.svg': PICTURE,
  })) {
    mkdirSync(dirname(`${folder}/${path}`), { recursive: true });
    writeFileSync(`${folder}/${path}`, text);
  }
  const box = await start(['--set', `files.folders=${folder}/media`]);
  const blocked = await collectBlocked(box);
  const id = await box.open(`${folder}/ui é/index.html`);
  expect(await box.evaluate(id, 'document.title')).toBe('module');

  const secret = encodeURI(`file://${folder}/ui é2/private.svg`);
  const disguises = [
    '..%2Fui é2/private.svg',
    secret.replace('//', '//localhost'),
    secret.replace('//', '//127.0.0.1'),
  ];
  for (const [name, read] of Object.entries(READERS)) {
    for (const url of ['own.svg', '../media/named.svg'])
      expect(await box.evaluate(id, read(url)), `${name} ${url}`).toBe(true);
    for (const url of [secret, ...disguises])
      expect(await box.evaluate(id, read(url)), `${name} ${url}`).toBe(false);
  }
  await blocked.next('file', secret);
  await box.evaluate(id, `document.body.innerHTML = '<iframe src="${secret}?frame"></iframe>'`);
  await blocked.next('file', `${secret}?frame`);
  await box.evaluate(id, `location = '${secret}?link'`);
  await blocked.next('file', `${secret}?link`);
  expect(await box.evaluate(id, 'document.title')).toBe('module');

  const web = await box.open(site.page(solid(RED)));
  for (const read of [READERS.fetch, READERS.xhr, READERS.image])
    expect(await box.evaluate(web, read(`file://${folder}/media/named.svg`))).toBe(false);
});

test('no frame or worker has Node, a webview or the bridge @any-weston', async ({ box, site }) => {
  const id = await box.open(site.page(solid(RED, '<iframe></iframe>')));
  const names = `['require', 'process', 'module', 'Buffer', 'mullion', 'mullionAct'].filter((name) => name in self)`;
  const worker = site.script(`postMessage(${names})`);
  for (const script of [
    names,
    `frames[0].eval("${names}")`,
    `new Promise((resolve) => (new Worker('${worker}').onmessage = ({ data }) => resolve(data)))`,
    `['loadURL'].filter((name) => name in document.createElement('webview'))`,
  ])
    expect(await box.evaluate(id, script)).toEqual([]);
});

test('a permission is for its origin alone @any-weston', async ({ start, site }) => {
  const granted = ['camera', 'location', 'serial'];
  const box = await start(
    granted.flatMap((name) => ['--set', `permissions.${name}=${site.url('')}`]),
  );
  const blocked = await collectBlocked(box);
  const states = `Promise.all(['camera', 'geolocation', 'microphone', 'notifications', 'clipboard-read', 'midi']
    .map(async (name) => (await navigator.permissions.query({ name })).state)).then((all) => all.join())`;
  const frame = site.foreignPage(`<script>${states}.then((all) => {
    top.postMessage(all, '*');
    navigator.geolocation.getCurrentPosition(() => {});
  })</script>`);
  const id = await box.open(
    site.page(solid(RED, `<iframe allow="camera;geolocation" src="${frame}"></iframe>`)),
  );
  expect(await box.evaluate(id, states)).toBe('granted,granted,denied,denied,denied,denied');
  await eventually(() => box.evaluate(id, 'log')).toContain(
    'denied,denied,denied,denied,denied,denied',
  );
  await blocked.next('location', frame);

  const desktop = `{ video: { mandatory: { chromeMediaSource: 'desktop' } } }`;
  const capture = `navigator.mediaDevices.getUserMedia(${desktop}).catch(({ name }) => name)`;
  expect(await box.evaluate(id, capture)).toBe('NotAllowedError');
  await blocked.next('display-capture');
});

test("another Wayland client gets none of Weston's ways to watch or to type", async ({ start }) => {
  // With this flag, Weston would let anybody take screenshots and read its protocol log.
  const box = await start([], { westonFlags: '--debug' });
  const { stdout } = await run('wayland-info', [], { WAYLAND_DISPLAY: box.ready.display });
  expect(stdout).toContain('xdg_wm_base');
  expect(stdout).not.toMatch(/screenshoot|capture|debug|input_method|input_panel|virtual|mullion_/);
});
