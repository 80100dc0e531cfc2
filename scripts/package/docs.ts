// The manual in a package, with all that it links to.
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { write } from './files.ts';

/** A link from a page to a file of the checkout that is not in docs/. */
const OUTWARD_LINK = /\]\(\.\.\/([^)#]+)/g;

/** The padding that lines up a table's columns is a quarter of the manual. */
const compact = (row: string): string => row.replace(/ {2,}(?=\|)/g, ' ').replace(/-{4,}/g, '---');

/** What lies outside docs/ keeps its path from the checkout's top, below the folder. */
export function writeDocs(folder: string): void {
  const take = (path: string): void => {
    cpSync(path, join(folder, path), { recursive: true });
  };
  cpSync('docs', folder, { recursive: true });
  // An example needs the files beside it.
  take('examples');
  for (const page of readdirSync('docs').filter((name) => name.endsWith('.md'))) {
    const text = readFileSync(join('docs', page), 'utf8');
    for (const [, path = ''] of text.matchAll(OUTWARD_LINK)) take(path);
    write(join(folder, page), text.replace(OUTWARD_LINK, ']($1').replace(/^\|.*/gm, compact));
  }
}
