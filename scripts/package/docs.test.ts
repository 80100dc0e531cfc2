import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { writeDocs } from './docs.ts';

const read = (path) => readFileSync(path, 'utf8');
const pagesIn = (folder) =>
  readdirSync(folder).flatMap((name) => (name.endsWith('.md') ? join(folder, name) : []));

const linksOf = (page) =>
  [...read(page).matchAll(/\]\((?!\w+:)([^)#]*)#?([^)]*)\)/g)].map(([, file, anchor]) => ({
    page,
    target: file ? join(dirname(page), file) : page,
    anchor,
  }));

const anchorsOf = (page) =>
  [...read(page).matchAll(/^#+ (.+)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d_ -]/gu, '')
      .replaceAll(' ', '-'),
  );

const isDead = ({ target, anchor }) =>
  !existsSync(target) || (anchor !== '' && !anchorsOf(target).includes(anchor));

test("no link in a package's manual is dead, or leaves its folder", () => {
  const folder = mkdtempSync(join(tmpdir(), 'mullion-docs-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeDocs(folder);
  const links = pagesIn(folder).flatMap(linksOf);
  expect(links.map(({ target }) => target)).toContain(join(folder, 'examples/c/player.c'));
  expect(links.filter((link) => isDead(link) || !link.target.startsWith(folder))).toEqual([]);
});

test("all that the README and the manual link to is among package.json's files", () => {
  const packed = ['README.md', 'LICENSE', ...JSON.parse(read('package.json')).files];
  const isPacked = (path) =>
    packed.some((entry) =>
      `${path}/`.startsWith(entry.endsWith('*') ? entry.slice(0, -1) : `${entry}/`),
    );
  const links = ['README.md', ...pagesIn('docs')].flatMap(linksOf);
  expect(links.filter((link) => isDead(link) || !isPacked(link.target))).toEqual([]);
});
