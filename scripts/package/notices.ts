import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The licence notice of a library that is compiled in. Only Debian keeps these in a known place. */
export function readDebianNotice(name: string, tree = '/'): string {
  const notice = join(tree, 'usr/share/doc', name, 'copyright');
  if (existsSync(notice)) return readFileSync(notice, 'utf8');
  console.warn(`package: ${notice} is missing: add the licence notice of ${name} yourself.`);
  return `The machine that made this package had no notice of ${name}.\n`;
}
