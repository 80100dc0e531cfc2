// What pages may not do, and what they may not keep.
import { AREA, type Box } from '../box.ts';
import type { Check } from './check.ts';
import { DENIED_PATH } from '../instance.ts';

const ASK = {
  location: `new Promise((done) => navigator.geolocation.getCurrentPosition(
    () => done('granted'), ({ code }) => done(code === 1 ? 'denied' : 'granted')))`,
  notifications: 'Notification.requestPermission()',
};

const PERMISSIONS = ['camera', 'microphone', 'clipboard-read', 'midi'];

/** Each of these would open a window of the desktop's. */
const UNATTENDED_APIS = [
  'window.PaymentRequest',
  'window.EyeDropper',
  'window.PublicKeyCredential',
  'window.DigitalCredential',
  'window.documentPictureInPicture',
  'document.pictureInPictureEnabled',
  'navigator.bluetooth',
];

const permissions: Check = {
  name: 'permissions',
  expected: 'a page is granted nothing, and has no API that opens a desktop window',
  async run(box) {
    const id = await box.open(box.site.page('red'));
    for (const [name, script] of Object.entries(ASK)) {
      box.expect(name, 'denied', await box.evaluate(id, script));
      await box.expectBlocked(name);
    }
    for (const name of PERMISSIONS) {
      const script = `navigator.permissions.query({ name: '${name}' }).then(({ state }) => state)`;
      box.expect(name, 'denied', await box.evaluate(id, script));
    }
    const present = UNATTENDED_APIS.map((api) => `${api} && '${api}'`).join();
    const script = `[${present}].filter(Boolean).join(', ') || 'none'`;
    box.expect('such APIs:', 'none', await box.evaluate(id, script));
  },
};

/** Clicks a page that is not its widget's first, since a guard must outlast a navigation. */
async function clickInSecondPage(box: Box, action: string, what: string): Promise<void> {
  const id = await box.open(box.site.page('blue', '', 'localhost'));
  const body = `<input id="file" type="file" hidden>
    <script>onmouseup = () => { ${action}; document.documentElement.style.background = 'lime' }</script>`;
  await box.client.setURL({ id, url: box.site.page('red', body) });
  await box.loaded(id);
  await box.awaitColour('red', { x: 100, y: 100 });
  await box.client.clickCursorAbsolute({ x: 100, y: 100 });
  await box.expectBlocked(what);
  await box.shows('the page goes on and turns', { green: AREA });
}

const fileChooser: Check = {
  name: 'file-chooser',
  expected: 'a file input opens nothing',
  run: (box) => clickInSecondPage(box, 'file.click()', 'file-chooser'),
};

const print: Check = {
  name: 'print',
  expected: 'print() opens nothing',
  run: (box) => clickInSecondPage(box, 'print()', 'print'),
};

const urlLists: Check = {
  name: 'url-lists',
  expected: 'a denied URL is never requested',
  async run(box) {
    const id = await box.open(box.site.page('red'));
    const fetched = (url: string): Promise<string> =>
      box.evaluate(id, `fetch('${url}').then(() => 'fetched', () => 'blocked')`);
    box.expect('an allowed URL', 'fetched', await fetched('/allowed'));
    box.expect('a denied one', 'blocked', await fetched(DENIED_PATH));
    await box.expectBlocked('url');
    box.expect('a redirect to it', 'blocked', await fetched(box.site.redirect(DENIED_PATH)));
    const worker = `fetch(origin + '${DENIED_PATH}').then(() => 'fetched', () => 'blocked').then(postMessage)`;
    const inWorker = `new Promise((done) => {
      new Worker(URL.createObjectURL(new Blob(["${worker}"]))).onmessage = ({ data }) => done(data);
    })`;
    box.expect("a worker's request", 'blocked', await box.evaluate(id, inWorker));
    box.expect(
      'the server',
      'not asked',
      box.site.requested.has(DENIED_PATH) ? 'asked' : 'not asked',
    );
  },
};

const STORE = `(async () => {
  document.cookie = 'kept=1; max-age=999';
  localStorage.kept = 1;
  await new Promise((done) => (indexedDB.open('kept').onsuccess = ({ target }) => done(target.result.close())));
  await caches.open('kept');
})()`;

const LIST_STORED = `(async () => [
  document.cookie && 'cookie',
  localStorage.length && 'localStorage',
  (await indexedDB.databases()).length && 'IndexedDB',
  (await caches.keys()).length && 'cache',
].filter(Boolean).join(', ') || 'nothing')()`;

const erasing: Check = {
  name: 'erasing',
  expected: 'what a page has stored is there for the next, until deleteUserData',
  async run(box) {
    const url = box.site.page('red');
    const visit = async (script: string): Promise<string> => {
      const id = await box.open(url);
      const result = await box.evaluate(id, script);
      await box.client.deleteWidget({ id });
      return result;
    };
    await box.evaluate(await box.open(url), STORE);
    await box.until('before,', 'cookie, localStorage, IndexedDB, cache', () => visit(LIST_STORED));
    await box.client.deleteUserData();
    box.expect('after,', 'nothing', await visit(LIST_STORED));
  },
};

export const POLICY_CHECKS = [permissions, fileChooser, print, urlLists, erasing];
