import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Gives the environment in which a program finds the system's fonts, but not its cache of them. */
export function withoutFontCache(home: string): NodeJS.ProcessEnv {
  // WebKit's sandbox lets a page's process see this folder.
  const folder = join(home, '.config/fontconfig');
  const file = join(folder, 'no-system-cache.conf');
  const system = readFileSync('/etc/fonts/fonts.conf', 'utf8');
  mkdirSync(folder, { recursive: true });
  writeFileSync(file, system.replace(/<cachedir>\/.*?<\/cachedir>/g, ''));
  return { FONTCONFIG_FILE: file };
}
