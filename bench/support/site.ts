// The pages that all contenders are compared on, served on loopback as a portal would be.
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { ROOT } from '../../scripts/launch.ts';
import { SCREEN } from './platform.ts';
import type { Scope } from './scope.ts';

/** By the first step of a path. */
const FOLDERS = new Map([
  ['bench', 'bench/pages'],
  ['impress', 'node_modules/impress.js'],
]);
const PAGES = {
  portal: 'bench/portal.html',
  'CSS 3D': 'bench/css-3d.html',
  'impress.js': 'impress/index.html',
};
const TYPES = new Map([
  ['.html', 'text/html'],
  ['.css', 'text/css'],
  ['.js', 'text/javascript'],
]);

export type PageName = keyof typeof PAGES;

/** In the far corner, where only a page of the screen's size has it. */
export const MARK = { x: SCREEN.width - 4, y: SCREEN.height - 4 };

let lastColour = 0x12e4a7;

/** A page with a mark in a colour of its own, so that nothing left on the screen can pass for it. */
export interface MarkedPage {
  url: string;
  colour: string;
}

export type Site = (page: PageName) => MarkedPage;

/**
 * The mark comes after all of a page's scripts, so a frame that has it is one of the whole page. It
 * hangs from the root, since impress.js transforms what is in the body.
 */
const ADDITION = `<script>
  document.documentElement.appendChild(document.createElement('div')).style.cssText =
    'position: fixed; right: 0; bottom: 0; width: 8px; height: 8px; z-index: 99; background: #' + location.search.slice(1);
  // Its transitions take a second, so it never rests.
  if (window.impress) setInterval(() => impress().next(), 1000);
</script>`;

async function read(path: string): Promise<Buffer | string> {
  const [, first = '', ...rest] = path.split('/');
  const folder = FOLDERS.get(first);
  if (folder === undefined) throw new Error('No such folder.');
  const content = await readFile(join(ROOT, folder, ...rest));
  if (extname(rest.join()) !== '.html') return content;
  // The demo of impress.js would fetch fonts from the internet.
  return content.toString().replace(/<link href="\/\/[^>]*>/g, '') + ADDITION;
}

export async function serveSite(scope: Scope): Promise<Site> {
  const server = createServer(({ url = '/' }, response) => {
    const { pathname } = new URL(url, 'http://site');
    const type = TYPES.get(extname(pathname)) ?? 'application/octet-stream';
    read(pathname).then(
      (body) =>
        response.writeHead(200, { 'Content-Type': type, 'Cache-Control': 'no-store' }).end(body),
      () => response.writeHead(404).end(),
    );
  });
  scope.defer(() => {
    server.close().closeAllConnections();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  return (page) => {
    const colour = (++lastColour).toString(16);
    return { url: `http://127.0.0.1:${port}/${PAGES[page]}?${colour}`, colour };
  };
}
