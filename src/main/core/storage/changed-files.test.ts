import { appendFileSync, mkdirSync, mkdtempSync, rmSync, utimesSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { ChangedFiles } from './changed-files.ts';

function setUp() {
  const profile = mkdtempSync(join(tmpdir(), 'mullion-changed-'));
  onTestFinished(() => rmSync(profile, { recursive: true }));
  const disk = { synced: [] as string[], isFull: false };
  const files = new ChangedFiles(profile, (path) => {
    if (disk.isFull) return Promise.reject(new Error('full'));
    disk.synced.push(relative(profile, path));
    return Promise.resolve();
  });
  const write = (name: string, text = 'x') => {
    mkdirSync(dirname(join(profile, name)), { recursive: true });
    appendFileSync(join(profile, name), text);
  };
  const round = async () => {
    // The kernel has queued its events, and the loop's next poll reads them all.
    for (let turn = 0; turn < 2; turn++) await nextTurn();
    await files.sync();
    return disk.synced.splice(0);
  };
  return { profile, disk, write, round };
}

test('each store is synced once for a change, with the folders of a new file', async () => {
  const { write, round } = setUp();
  await round();
  const blob = 'IndexedDB/a.blob/1/00/2';
  write(blob);
  write('WebStorage/3/CacheStorage/entry');
  expect(await round()).toEqual(
    expect.arrayContaining([blob, dirname(blob), 'IndexedDB', 'WebStorage/3/CacheStorage/entry']),
  );
  expect(await round()).toEqual([]);
  write(blob);
  expect(await round()).toEqual([blob]);
});

test('the HTTP cache, a lock and what an earlier boot has written are left alone', async () => {
  const { profile, write, round } = setUp();
  write('Local Storage/leveldb/old.ldb');
  utimesSync(join(profile, 'Local Storage/leveldb/old.ldb'), 1, 1);
  write('Local Storage/leveldb/LOCK', '');
  write('Cache/entry');
  expect(await round()).toEqual(['Local Storage/leveldb', 'Local Storage', '']);
  write('Cache/entry');
  write('Cookies');
  expect(await round()).toEqual([]);
});

test('a store that is erased and made again is followed', async () => {
  const { profile, write, round } = setUp();
  write('File System/000/file');
  await round();
  rmSync(join(profile, 'File System'), { recursive: true });
  write('File System/000/file');
  await round();
  write('File System/000/file');
  expect(await round()).toEqual(['File System/000/file']);
});

test('nothing is lost in a flood of writes', async () => {
  const { profile, write, round } = setUp();
  write('File System/deep/file');
  await round();
  // The kernel joins two events in a row for one file.
  for (let count = 0; count < 2100; count++)
    appendFileSync(join(profile, `File System/${count % 2}`), 'x');
  write('File System/last');
  write('File System/deep/file');
  expect(await round()).toEqual(
    expect.arrayContaining(['File System/last', 'File System/deep/file']),
  );
  write('File System/deep/file');
  expect(await round()).toEqual(['File System/deep/file']);
});

test('what a failed round has left is synced in the next', async () => {
  const { disk, write, round } = setUp();
  await round();
  const names = ['IndexedDB/a/1', 'IndexedDB/a/2', 'IndexedDB/b/3'];
  for (const name of names) write(name);
  disk.isFull = true;
  await expect(round()).rejects.toThrow('full');
  disk.isFull = false;
  expect(await round()).toEqual(expect.arrayContaining(names));
});
