import { expect, test } from 'vitest';
import { ExtraHeaders } from './headers.ts';
import { LocalFiles } from './local-files.ts';
import { readProxy } from './proxy.ts';
import { UrlLists } from './url-lists.ts';
import { parseUrlPattern } from '../../base/url-patterns.ts';

const lists = (allow, deny) => new UrlLists({ urls: { allow, deny }, inspector: { port: 0 } });

test.each([
  ['example.com', 'https://EXAMPLE.com.:8443/a', true],
  ['example.com', 'wss://user@example.com/', true],
  ['example.com', 'http://www.example.com/', false],
  ['example.com', 'http://example.com@other.example/', false],
  ['*.example.com', 'http://example.com/', true],
  ['*.example.com', 'http://a.b.example.com/', true],
  ['*.example.com', 'http://badexample.com/', false],
  ['https://*', 'wss://a/', true],
  ['https://*', 'http://a/', false],
  ['a:80', 'http://a/', true],
  ['a:80', 'https://a/', false],
  ['a/tv', 'http://a/tv?x', true],
  ['a/tv', 'http://a//%74v/1', true],
  ['a/tv', 'http://a/tvs', false],
  ['a/tv/', 'http://a/tv/..%2Fadmin', false],
  ['hôtel.example/é', 'http://xn--htel-vqa.example/%C3%A9', true],
  ['127.0.0.1', 'http://2130706433/', true],
  ['[::1]:81', 'http://[0::1]:81/', true],
])('%s on %s is %s', (pattern, url, matches) => {
  expect(lists([], [pattern]).blocks(url)).toBe(matches);
  expect(lists([pattern], []).blocks(url)).toBe(!matches);
});

test.each(['', 'a*.com', '.a.com', 'a/*', 'a/?x', 'ftp://a', 'u@a', 'a:99999', 'a b'])(
  '"%s" is no pattern',
  (text) => expect(parseUrlPattern(text)).toBeUndefined(),
);

test('deny wins, and only web URLs are judged', () => {
  expect(lists(['a'], ['a']).blocks('http://a/')).toBe(true);
  expect(lists(['a'], []).blocks('data:,x')).toBe(false);
});

test.each([
  ['file:///srv/ui/a/100%.png?x', false],
  ['file:///srv/ui/', false],
  ['file:///srv/ui2/a', true],
  ['file:///srv/ui/..%2Fa', true],
  ['file://host/srv/ui/a', true],
  ['file:///media/a', false],
  ['file:///media2/a', true],
])('the file %s is blocked: %s', (url, isBlocked) => {
  const files = new LocalFiles(['/media']);
  files.admitFolderOf('file:///srv/ui/index.html#/a/b');
  files.admitFolderOf('http://host/');
  expect(files.blocks(url)).toBe(isBlocked);
});

test.each([
  'secret',
  { 'http://user:secret@a': {} },
  { 'http://a': 'secret' },
  { 'http://a': { 'Key: secret': '' } },
  { 'http://a': { Key: ['secret'] } },
  { 'http://a': { Host: 'secret' } },
])('the headers %j are refused, and not repeated', (given) => {
  expect(() => new ExtraHeaders(given)).toThrow(/^network\.headers: (?!.*secret)/);
});

test('a bypass goes with a proxy', () => {
  const read = (proxy) => readProxy({ network: { proxy, proxy_bypass: ['a', '10.0.0.0/8'] } });
  expect(read('socks5://p:1080/')).toMatchObject({
    proxyRules: 'socks5://p:1080',
    proxyBypassRules: 'a,10.0.0.0/8',
  });
  expect(() => read('')).toThrow(/needs network.proxy/);
});
