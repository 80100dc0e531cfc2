// The licences of the npm packages whose code is in the bundles.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { Metafile } from 'esbuild';
import { PDF_LICENCES } from './pdf-viewer.ts';

/** No bundle's list of inputs has these. */
const UNLISTED = [
  // Code is generated from it.
  'simple-keyboard-layouts',
  // They make up the addon.
  'zeromq',
  'node-addon-api',
  // tldts comes with it bundled, as simple-keyboard and pdf.js do with parts of core-js.
  'tldts-core',
  'core-js-bundle',
];

const NOTE = `zeromq's prebuilt addon has libzmq (MPL-2.0) and libsodium (ISC) compiled in. Their sources are at
https://github.com/zeromq/libzmq and https://github.com/jedisct1/libsodium.
tldts has the Public Suffix List (MPL-2.0), whose source is at https://publicsuffix.org/list/.
`;

interface Manifest {
  name: string;
  version: string;
  license?: string;
  author?: string | { name: string };
}

/** For a package that names its licence and has no text of it. MIT's terms are the same as ours. */
function standardText({ name, license, author }: Manifest): string {
  if (license !== 'MIT' || !author) throw new Error(`${name} has no text of its licence`);
  const holder = typeof author === 'string' ? author : author.name;
  return readFileSync('LICENSE', 'utf8').replace('The Mullion authors', holder).trim();
}

function noticeOf(folder: string): string {
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
  const { name, version, license } = manifest;
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .sort()
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  const body = texts.join('\n\n') || standardText(manifest);
  return `${'='.repeat(80)}\n${name} ${version}${license ? ` (${license})` : ''}\n\n${body}\n`;
}

const noticeOfFile = (path: string): string =>
  `${'='.repeat(80)}\n${relative('node_modules', path)}\n\n${readFileSync(path, 'utf8').trim()}\n`;

export function collectNotices(bundles: Metafile[]): string {
  const bundled = bundles
    .flatMap(({ inputs }) => Object.keys(inputs))
    .flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
  const folders = new Set([...bundled, ...UNLISTED.map((name) => `node_modules/${name}`)]);
  return [
    'Mullion carries code of these npm packages.\n',
    NOTE,
    ...[...folders].sort().map(noticeOf),
    ...PDF_LICENCES.map(noticeOfFile),
  ].join('\n');
}
