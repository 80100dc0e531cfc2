// The pages that all contenders are compared on, served on loopback as a portal would be.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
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
  ['lightning', 'node_modules/@lightningjs/core/dist'],
  ['photos', 'node_modules/startbootstrap-agency/dist/assets/img/portfolio'],
  ['dashboard', 'node_modules/startbootstrap-sb-admin-2'],
]);
const PAGES = {
  portal: 'bench/portal.html',
  'TV app': 'bench/tv-app.html',
  dashboard: 'dashboard/index.html',
  'impress.js': 'impress/index.html',
};
const TYPES = new Map([
  ['.html', 'text/html'],
  ['.css', 'text/css'],
  ['.js', 'text/javascript'],
  ['.jpg', 'image/jpeg'],
  ['.svg', 'image/svg+xml'],
]);
const HEADERS = {
  'Cache-Control': 'no-store',
  // The pages that others wrote would fetch fonts and pictures from the internet.
  'Content-Security-Policy': "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:",
};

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
 * The driver's mark comes after all of a page's scripts, so a frame that has it is one of the whole
 * page. Each contender has scrollbars of its own, which would cover the mark.
 */
const ADDITION = `<style>html { scrollbar-width: none } ::-webkit-scrollbar { display: none }</style>
<script>{${readFileSync(`${ROOT}bench/pages/driver.js`, 'utf8')}}</script>`;

async function read(path: string): Promise<Buffer | string> {
  const [, first = '', ...rest] = path.split('/');
  const folder = FOLDERS.get(first);
  if (folder === undefined) throw new Error('No such folder.');
  const content = await readFile(join(ROOT, folder, ...rest));
  return extname(path) === '.html' ? content.toString() + ADDITION : content;
}

export async function serveSite(scope: Scope): Promise<Site> {
  const server = createServer(({ url = '/' }, response) => {
    const { pathname } = new URL(url, 'http://site');
    const type = TYPES.get(extname(pathname)) ?? 'application/octet-stream';
    read(pathname).then(
      (body) => response.writeHead(200, { 'Content-Type': type, ...HEADERS }).end(body),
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
