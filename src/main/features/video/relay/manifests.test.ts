import { Readable } from 'node:stream';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { xml2js } from 'xml-js';
import { fromPath, toPath } from './addresses.ts';
import { MAX_MANIFEST_BYTES, readStart, rewrite } from './manifests.ts';
import { Route } from './route.ts';

const RELAY = 'http://127.0.0.1:9/token';
const SOURCE = new URL('https://tv.test/live/one/index?key=1');
const SEED = { seed: 7, numRuns: 400 };

const startOf = (...chunks) =>
  readStart(Readable.from(chunks.map((chunk) => Buffer.from(chunk)))[Symbol.asyncIterator]());
const rewritten = async (text, url = SOURCE) =>
  rewrite(await startOf(text), url, new Route(RELAY, {}).toRelay);

/** What the relay fetches for a player that resolves the references in turn. */
function fetched(...references) {
  const { href } = references.reduce(
    (base, reference) => new URL(reference, base),
    new URL(RELAY + toPath(SOURCE)),
  );
  expect(new URL(href).origin).toBe(new URL(RELAY).origin);
  return fromPath(href.slice(RELAY.length).replace(/#.*/, ''))?.href;
}

const webUrl = fc
  .webUrl({
    withQueryParameters: true,
    authoritySettings: { withIPv4: true, withIPv6: true, withPort: true },
  })
  .filter((url) => URL.canParse(url));
const reference = fc.oneof(
  webUrl,
  webUrl.map((url) => url.replace(/^\w+:/, '')),
  fc.webPath().filter((path) => path !== '' && !path.startsWith('//')),
  fc.stringMatching(/^(\.\.\/)?[a-z]{1,5}(\/[a-z]{1,5})?\.ts(\?a=1&b=2)?$/),
);
const hostile = fc
  .array(
    fc.constantFrom(
      ...['"', ',', '=', ' ', '\t', '\\', '/', '//', ':', '@', '#', '?', '$', '%', '&', '<'],
      ...['URI=', 'http:', 'file:', 'evil.test', 'rtsp://', '..', '{$x}', 'é', '\u00a0'],
    ),
  )
  .map((parts) => parts.join(''));

test('an address on the relay leads back to its URL', () => {
  fc.assert(
    fc.property(webUrl, (text) => {
      const url = new URL(text);
      expect(fromPath(toPath(url))?.href).toBe(url.href);
    }),
    SEED,
  );
  for (const path of ['/refused', '/ftp/a/b', '/http/a@b/c', '/http/a', '/http//a/', '/file/a/b'])
    expect(fromPath(path), path).toBeUndefined();
});

test.each([
  [['#EXTM3U\n'], 'hls'],
  [['\ufeff', ' \n#EX', 'TM3U\n'], 'hls'],
  [['<', '?xml version="1.0"?>', `<!--${'x'.repeat(9000)}-->`, '<MPD/ >', '<MPD>'], 'dash'],
  [['<d:MPD xmlns:d="urn:mpeg:dash:schema:mpd:2011"/>'], 'dash'],
  [['<tt>Subtitles</tt>'], undefined],
  [['WEBVTT\n'], undefined],
  [[], undefined],
])('the body %j is %s', async (chunks, manifest) => {
  expect(await startOf(...chunks)).toEqual({ bytes: Buffer.from(chunks.join('')), manifest });
});

test('media is passed on from its first chunk', async () => {
  expect((await startOf('G@\0\x10', 'more')).bytes.toString()).toBe('G@\0\x10');
});

test('a manifest has limits, to its size and to the work of rewriting it', async () => {
  await expect(startOf('#EXTM3U', '\n'.repeat(MAX_MANIFEST_BYTES))).rejects.toThrow(/larger than/);
  const long = new URL(`${'x'.repeat(8000)}/`, SOURCE);
  await expect(rewritten(`#EXTM3U${'\na'.repeat(5000)}`, long)).rejects.toThrow(/bytes of them/);
  await expect(rewritten(`#EXTM3U${'\na'.repeat(50_001)}`)).rejects.toThrow(/50000 URLs/);
  await expect(rewritten(`<MPD>${'<S/>'.repeat(2 ** 18)}</MPD>`)).rejects.toThrow(/larger than/);
  await expect(rewritten(`#EXTM3U${'\n#'.repeat(200_000)}`)).rejects.toThrow(/lines/);
  await expect(rewritten(`<MPD><BaseURL>${long}</BaseURL></MPD>`)).rejects.toThrow(/BaseURL of/);
});

test("a playlist's tags keep all but their URLs", async () => {
  const playlist = [
    '#EXTM3U',
    '#EXT-X-MEDIA:TYPE=AUDIO,NAME="URI=a, b",URI="//cdn.test:8443/de.m3u8",DEFAULT=YES',
    '#EXT-X-KEY:METHOD=AES-128,URI="file:///etc/key"',
    '#EXT-X-CONTENT-STEERING:SERVER-URI="/steer"',
    '#EXTINF:4,URI="a title"',
    '../../../../a.ts',
    'http://user:secret@[::1]/b.ts?c=d#e',
    'rtsp://tv.test/c',
  ];
  expect((await rewritten(playlist.join('\r\n'))).split('\n')).toEqual([
    '#EXTM3U',
    `#EXT-X-MEDIA:TYPE=AUDIO,NAME="URI=a, b",URI="${RELAY}/https/cdn.test:8443/de.m3u8",DEFAULT=YES`,
    `#EXT-X-KEY:METHOD=AES-128,URI="${RELAY}/refused"`,
    '#EXTINF:4,URI="a title"',
    `${RELAY}/https/tv.test/a.ts`,
    `${RELAY}/http/%5B::1%5D/b.ts?c=d`,
    `${RELAY}/refused`,
    '',
  ]);
});

test('each URL of a playlist is fetched from where it would have been', async () => {
  await fc.assert(
    fc.asyncProperty(reference, async (given) => {
      const text = await rewritten(`#EXTM3U\n#EXT-X-MAP:URI="${given}"\n${given}`);
      const [, map, segment] = /URI="(.*)"\n(.*)/.exec(text);
      const wanted = new URL(given, SOURCE).href;
      expect([fetched(map), fetched(segment)]).toEqual([wanted, wanted]);
    }),
    SEED,
  );
});

test('no playlist leads away from the relay', async () => {
  await fc.assert(
    fc.asyncProperty(hostile, hostile, hostile, async (a, b, c) => {
      const text = await rewritten(`#EXTM3U\n#EXT-X-KEY:A=${a},URI=${b}\r${c}`);
      const [, key, ...lines] = text.trim().split('\n');
      const attributes = [...key.matchAll(/([\w-]+)=("[^"]*"|[^,]*)/g)];
      const urls = attributes.filter(([, name]) => name.includes('URI')).map((one) => one[2]);
      for (const url of [...urls, ...lines.filter((line) => !line.startsWith('#'))])
        expect(url).toMatch(/^"?http:\/\/127\.0\.0\.1:9\/token\//);
    }),
    SEED,
  );
});

const escaped = (text) => text.replace(/[<&"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** The references that a player resolves, one against the other, for a segment. */
async function dashChain(outer, inner, media) {
  const text = await rewritten(
    `<MPD><BaseURL>${escaped(outer)}</BaseURL><Period><BaseURL>${escaped(inner)}</BaseURL>
     <SegmentTemplate media="${escaped(media)}"/></Period></MPD>`,
  );
  const { BaseURL, Period } = xml2js(text, { compact: true }).MPD;
  return [
    BaseURL._text ?? '',
    Period.BaseURL._text ?? '',
    Period.SegmentTemplate._attributes.media,
  ];
}

test('each segment of a DASH manifest is fetched from where it would have been', async () => {
  await fc.assert(
    fc.asyncProperty(reference, reference, reference, async (outer, inner, media) => {
      const chain = [outer, inner, media];
      // A path that climbs above the root is not followed.
      fc.pre(!chain.slice(1).some((one) => one.startsWith('..')));
      const wanted = chain.reduce((base, one) => new URL(one, base), SOURCE);
      expect(fetched(...(await dashChain(...chain)))).toBe(wanted.href);
    }),
    SEED,
  );
});

test('no DASH manifest leads away from the relay, whatever fills its template', async () => {
  await fc.assert(
    fc.asyncProperty(hostile, hostile, hostile, hostile, async (outer, inner, media, id) => {
      const chain = await dashChain(outer, inner, media.replace('$', '$RepresentationID$'));
      fetched(...chain.map((one) => one.replace('$RepresentationID$', () => id)));
    }),
    SEED,
  );
});

test('a DASH manifest keeps its templates, and loses what cannot be relayed', async () => {
  const text = await rewritten(`<?xml version="1.0"?><!DOCTYPE MPD><MPD a="&amp;&lt;">
    <Location>next.mpd</Location><PatchLocation>http://a.test/</PatchLocation>
    <BaseURL><![CDATA[http://cdn.test/]]>a/</BaseURL><BaseURL>file:///</BaseURL>
    <Period xlink:href="http://a.test/" bitstreamSwitching="true">
      <SegmentTemplate media="/$RepresentationID$/$Number%05d$.m4s?a&amp;b" index="i.sidx"/>
      <Initialization sourceURL="//b.test/i.mp4"/></Period>
    <UTCTiming schemeIdUri="urn:mpeg:dash:utc:http-iso:2014" value="http://t.test/a http://t.test/b"/>
    <UTCTiming schemeIdUri="urn:mpeg:dash:utc:ntp:2014" value="t.test"/></MPD>`);
  expect(text.replaceAll(RELAY, 'RELAY').split('\n')[1]).toBe(
    '<MPD a="&#38;&#60;"><Location>RELAY/https/tv.test/live/one/next.mpd</Location>' +
      '<BaseURL>RELAY/http/cdn.test/a/</BaseURL><BaseURL>RELAY/refused</BaseURL>' +
      '<Period bitstreamSwitching="true">' +
      '<SegmentTemplate media="RELAY/http/cdn.test/$RepresentationID$/$Number%05d$.m4s?a&#38;b" index="i.sidx"></SegmentTemplate>' +
      '<Initialization sourceURL="RELAY/http/b.test/i.mp4"></Initialization></Period>' +
      '<UTCTiming schemeIdUri="urn:mpeg:dash:utc:http-iso:2014" value="RELAY/http/t.test/a RELAY/http/t.test/b"></UTCTiming></MPD>',
  );
});

test('a DASH manifest that is not well-formed, or defines an entity, is refused', async () => {
  await expect(rewritten('<MPD><Period></MPD>')).rejects.toThrow();
  const entity = '<!DOCTYPE MPD [<!ENTITY e "http://a.test/">]><MPD><BaseURL>&e;</BaseURL></MPD>';
  await expect(rewritten(entity)).rejects.toThrow(/entity/);
});
