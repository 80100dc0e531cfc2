// The licences of the npm packages whose code is in the bundles.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Metafile } from 'esbuild';

/** No bundle's list of inputs has these: one is generated from, and the others make up the addon. */
const UNBUNDLED = ['simple-keyboard-layouts', 'zeromq', 'node-addon-api'];

const NOTE = `zeromq's prebuilt addon has libzmq (MPL-2.0) and libsodium (ISC) compiled in. Their sources are at
https://github.com/zeromq/libzmq and https://github.com/jedisct1/libsodium.
tldts has the Public Suffix List (MPL-2.0), whose source is at https://publicsuffix.org/list/.
`;

function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(
    readFileSync(join(folder, 'package.json'), 'utf8'),
  ) as { name: string; version: string; license?: string };
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .sort()
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  if (license === undefined && texts.length === 0) throw new Error(`${name} states no licence`);
  const body = texts.join('\n\n') || 'Its package has no text of the licence.';
  return `${'='.repeat(80)}\n${name} ${version}${license ? ` (${license})` : ''}\n\n${body}\n`;
}

export function collectNotices(bundles: Metafile[]): string {
  const bundled = bundles
    .flatMap(({ inputs }) => Object.keys(inputs))
    .flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
  const folders = new Set([...bundled, ...UNBUNDLED.map((name) => `node_modules/${name}`)]);
  return [
    'Mullion carries code of these npm packages.\n',
    NOTE,
    ...[...folders].sort().map(noticeOf),
  ].join('\n');
}
