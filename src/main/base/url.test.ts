import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Code } from '../../common/codes.ts';
import { withoutCredentials } from '../../common/text.ts';
import { normalizeUrl } from './url.ts';

const LIMIT = 1000;

test.each([
  ['  example.com  ', 'https://example.com/'],
  ['example.com:8443/a?b#c', 'https://example.com:8443/a?b#c'],
  ['localhost:8080/ui', 'http://localhost:8080/ui'],
  ['portal', 'http://portal/'],
  ['portal/index.html', 'http://portal/index.html'],
  ['192.168.1.10:81', 'http://192.168.1.10:81/'],
  ['[::1]:8080/x', 'http://[::1]:8080/x'],
  ['HTTP://Example.com/a b/é?q=ü x', 'http://example.com/a%20b/%C3%A9?q=%C3%BC%20x'],
  ['http://example.com/a%20b', 'http://example.com/a%20b'],
  ['bücher.example', 'https://xn--bcher-kva.example/'],
  ['/srv/my page.html?x=1', 'file:///srv/my%20page.html?x=1'],
  ['data:text/html,<b>hi</b>', 'data:text/html,<b>hi</b>'],
  ['about:blank', 'about:blank'],
])('%j is %s', (typed, url) => {
  expect(normalizeUrl(typed, LIMIT)).toBe(url);
});

test.each([
  ['', /empty/],
  ['javascript:1', /not "javascript"/],
  ['java\nscript:alert(1)', /malformed/],
  ['view-source:http://a/', /not "view-source"/],
  ['./page.html', /relative/],
  ['http://ann:s3cret@', /^url is malformed[^3]*$/],
  [`http://a/${'é'.repeat(200)}`, /longer than 1000 bytes/],
])('%j is refused', (typed, message) => {
  const error = { code: Code.ERR_INVALID_URL, message: expect.stringMatching(message) };
  expect(() => normalizeUrl(typed, LIMIT)).toThrow(expect.objectContaining(error));
});

test('a URL is encoded once, however often it comes back', () => {
  const property = fc.property(fc.string({ unit: 'grapheme' }), (path) => {
    const url = normalizeUrl(`example.com/${path}`, LIMIT);
    expect(normalizeUrl(url, LIMIT)).toBe(url);
  });
  fc.assert(property, { seed: 1 });
});

test('credentials are left out, and an @ elsewhere is kept', () => {
  expect(withoutCredentials('https://ann:p%40ss@example.com/@ann')).toBe(
    'https://example.com/@ann',
  );
  expect(withoutCredentials('https://example.com/?to=a@b')).toBe('https://example.com/?to=a@b');
});
