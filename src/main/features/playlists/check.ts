import { constants } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { accessError, attempt, ok, warn, type Check } from '../../base/checks.ts';
import { readPlaylists, verify, type Playlist } from './playlists.ts';
import type { Config } from './settings.ts';

function checkFiles({ name, items, fallback }: Playlist): Check[] {
  const key = `playlists.${name}`;
  const paths = [...items, ...(fallback ? [fallback] : [])]
    .map(({ content }) => content.url)
    .filter((url) => url.startsWith('file:///'))
    .map((url) => fileURLToPath(url));
  const warnings = paths.flatMap((path) => {
    const code = accessError(path, constants.R_OK);
    const fix = "Put the file there, and let Mullion's user read it.";
    return code ? [warn(key, `${key}: ${path} cannot be read (${code})`, fix)] : [];
  });
  if (warnings.length > 0 || paths.length === 0) return warnings;
  return [ok(key, `${key}: its files can be read`)];
}

export async function check(config: Config): Promise<Check[]> {
  const refusals = await attempt('playlists', () => verify(config));
  return refusals.length > 0 ? refusals : readPlaylists(config).flatMap(checkFiles);
}
