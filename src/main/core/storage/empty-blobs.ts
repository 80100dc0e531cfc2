// A power cut can leave IndexedDB with a Blob's record, and its file empty. Chromium never ends a
// read of that Blob, but fails one whose file is missing. A Blob that is truly empty has no file.
import { lstat, readdir, unlink } from 'node:fs/promises';
import { join } from 'node:path';

const namesIn = (folder: string): Promise<string[]> => readdir(folder).catch(() => []);

async function removeEmptyFiles(path: string): Promise<void> {
  const stats = await lstat(path).catch(() => undefined);
  if (stats?.isDirectory())
    await Promise.all((await namesIn(path)).map((name) => removeEmptyFiles(join(path, name))));
  else if (stats?.size === 0) await unlink(path).catch(() => undefined);
}

/** No page may use the profile yet. */
export async function removeEmptyBlobs(profile: string): Promise<void> {
  // A frame of another site has its databases in a bucket.
  const buckets = join(profile, 'WebStorage');
  const homes = [profile, ...(await namesIn(buckets)).map((name) => join(buckets, name))];
  for (const folder of homes.map((home) => join(home, 'IndexedDB')))
    for (const name of await namesIn(folder))
      if (name.endsWith('indexeddb.blob')) await removeEmptyFiles(join(folder, name));
}
