import type { ToRelay } from './addresses.ts';

const ATTRIBUTE = /(?:^|,)\s*([\w-]+)\s*=\s*("[^"]*"|[^,"]*)/g;
const URL_ATTRIBUTE = /URI|ASSET-LIST/i;
/** The first leads to a list of other hosts, in JSON. The second is a hint that no standard has. */
const DROPPED = /^#EXT-X-(CONTENT-STEERING|PREFETCH:)/;

/** The attributes are written anew, so that a player cannot read a stray quotation mark otherwise. */
function rewriteTag(line: string, toRelay: (reference: string) => string): string {
  const [, tag, list = ''] = /^(#EXT-X-[\w-]+:)(.*)$/s.exec(line) ?? [];
  if (!tag || !URL_ATTRIBUTE.test(list)) return line;
  const attributes = [...list.matchAll(ATTRIBUTE)].map(([, name = '', value = '']) =>
    URL_ATTRIBUTE.test(name)
      ? `${name}="${toRelay(value.replaceAll('"', ''))}"`
      : `${name}=${value}`,
  );
  return tag + attributes.join();
}

/** Makes every URL of an HLS playlist lead to the relay. */
export function rewriteHls(playlist: string, url: URL, toRelay: ToRelay): string {
  const relay = (reference: string): string => toRelay(reference, url);
  return playlist
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter((line) => line !== '' && !DROPPED.test(line))
    .map((line) => `${line.startsWith('#') ? rewriteTag(line, relay) : relay(line)}\n`)
    .join('');
}
