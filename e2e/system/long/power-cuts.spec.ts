// The box loses its power while its portal writes to each store. QEMU is killed, so all that the
// guest's kernel has not written is lost.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, SCREEN, test } from '../../support/fixtures.ts';
import { RED, solid } from '../../support/pages.ts';
import { Machine, makeImage, runAtBoot, slowly, TIMEOUT_MS } from '../box-machine.ts';
import { succeed } from '../package-support.ts';

const CUTS = Number(process.env.POWER_CUTS ?? 20);
const MAX_LOSS_MS = 5000;
const STORES = ['localStorage', 'indexedDB', 'cookie', 'blobs', 'caches', 'files'] as const;

/** Each store has records that are numbered from 0, each with its time. A cookie holds the last. */
const WRITER = `<script type="module">
  const done = (request) => new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
  const opening = indexedDB.open('records');
  opening.onupgradeneeded = () => ['records', 'blobs'].map((name) => opening.result.createObjectStore(name));
  const database = await done(opening);
  const table = (mode, name = 'records') => database.transaction(name, mode).objectStore(name);

  // Each of these keeps a record in a file of its own, which a cut may leave empty.
  const cache = await caches.open('records');
  const root = await navigator.storage.getDirectory();
  const inFiles = {
    blobs: {
      get: (number) => done(table('readonly', 'blobs').get(number)),
      put: (number, text) => done(table('readwrite', 'blobs').put(new Blob([text]), number)),
    },
    caches: {
      get: (number) => cache.match('/' + number),
      put: (number, text) => cache.put('/' + number, new Response(text)),
    },
    files: {
      get: async (number) => (await root.getFileHandle('n' + number)).getFile(),
      async put(number, text) {
        const writer = await (await root.getFileHandle('n' + number, { create: true })).createWritable();
        await writer.write(text);
        await writer.close();
      },
    },
  };
  const readUntilGap = async ({ get }) => {
    for (const records = []; ; ) {
      try {
        records.push(JSON.parse(await (await get(records.length)).text()));
      } catch {
        return records;
      }
    }
  };

  const summary = (records) => ({
    count: records.length,
    isWhole: records.every((record, at) => record?.number === at && record.text.length === 500),
    time: records.at(-1)?.time,
  });
  const [count = 0, time] = document.cookie.match(/\\d+/g)?.map(Number) ?? [];
  const found = {
    localStorage: summary(Array.from(localStorage, (_, at) => JSON.parse(localStorage.getItem(at)))),
    indexedDB: summary(await done(table().getAll())),
    cookie: { count, isWhole: true, time },
  };
  for (const [name, store] of Object.entries(inFiles)) found[name] = summary(await readUntilGap(store));

  // These are slow, and must not hold up the others.
  for (const [name, { put }] of Object.entries(inFiles)) (async () => {
    for (let number = found[name].count; ; number++) {
      await put(number, JSON.stringify({ number, time: Date.now(), text: 'x'.repeat(500) }));
      await new Promise((resolve) => setTimeout(resolve, 800));
    }
  })();

  for (let written = 0; ; written++) {
    const record = (store) => ({ number: found[store].count + written, time: Date.now(), text: 'x'.repeat(500) });
    const [local, indexed, cookie] = ['localStorage', 'indexedDB', 'cookie'].map(record);
    localStorage.setItem(local.number, JSON.stringify(local));
    document.cookie = 'last=' + (cookie.number + 1) + '-' + cookie.time + '; max-age=999999';
    await done(table('readwrite').put(indexed, indexed.number));
    window.found = found;
    await new Promise((resolve) => setTimeout(resolve, 200));
  }
</script>`;

/** How far the guest's clock is ahead. The answer's delay makes it seem less so, hence the best of five. */
async function clockOffsetOf(box: Machine) {
  let offset = -Infinity;
  for (let count = 0; count < 5; count++)
    offset = Math.max(offset, Number(await box.run('/usr/bin/date +%s%3N')) - Date.now());
  return offset;
}

test(`after each of ${CUTS} power cuts, the box has all that was 5 s old`, async ({ folder }) => {
  test.setTimeout((CUTS + 2) * TIMEOUT_MS);
  await makeImage();
  const data = join(folder, 'data');
  await succeed(['mke2fs', '-q', '-t', 'ext4', data, '256M']);
  runAtBoot(folder, 'mount -t ext4 /dev/vdb /var/lib/mullion && chown mullion /var/lib/mullion');

  const worst = Object.fromEntries(STORES.map((store) => [store, 0]));
  let before, cutAt;
  for (let cuts = 0; cuts <= CUTS; cuts++) {
    const box = new Machine(folder, '/busybox/init', { data });
    try {
      await box.boot(solid(RED, WRITER));
      await box.shows(RED, SCREEN);
      const read = async () => JSON.parse(await box.call('evaluate', 1, 'window.found ?? null'));
      await slowly(read).not.toBeNull();
      const found = await read();
      for (const store of cuts > 0 ? STORES : []) {
        const { count, isWhole, time } = found[store];
        const what = `${store} after cut ${cuts}`;
        expect(isWhole, what).toBe(true);
        expect(count, what).toBeGreaterThan(before[store].count);
        expect.soft(cutAt - time, what).toBeLessThanOrEqual(MAX_LOSS_MS);
        worst[store] = Math.max(worst[store], cutAt - time);
      }
      console.log(`Boot ${cuts}; the most that was lost so far, in ms:`, worst);
      expect(await box.run('cat /run/mullion.log')).not.toMatch(/^mullion: /m);
      before = found;

      const offset = await clockOffsetOf(box);
      // The cuts fall at different points of the rounds in which Mullion syncs.
      await sleep(MAX_LOSS_MS + ((cuts * 1370) % 6000));
      cutAt = Date.now() + offset;
    } finally {
      await box.stop();
    }
  }
});
