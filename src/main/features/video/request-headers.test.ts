import { expect, test } from 'vitest';
import { referrerFor, toCookieHeader } from './request-headers.ts';

const COOKIES = [
  { name: 'lax', value: '1', sameSite: 'unspecified' },
  { name: 'open', value: '2', sameSite: 'no_restriction' },
];

test.each([
  [['https://www.tv.co.uk'], 'lax=1; open=2'],
  [['https://other.co.uk'], 'open=2'],
  [['http://www.tv.co.uk'], 'open=2'],
  [['https://www.tv.co.uk', 'https://stranger.example'], 'open=2'],
  [['null'], 'open=2'],
])('a video on cdn.tv.co.uk in frames of %j gets %j', (origins, header) => {
  expect(toCookieHeader(COOKIES, 'https://cdn.tv.co.uk/a.mp4', origins)).toBe(header);
});

test.each([
  [
    'https://tv.example/a.mp4',
    'https://me:pw@tv.example/show?id=1#top',
    'https://tv.example/show?id=1',
  ],
  ['https://cdn.example/a.mp4', 'https://tv.example/show?id=1', 'https://tv.example/'],
  ['http://tv.example/a.mp4', 'https://tv.example/show', ''],
  ['https://tv.example/a.mp4', 'file:///srv/ui/index.html', ''],
])('the referrer for %s in %s is %j', (uri, page, referrer) => {
  expect(referrerFor(uri, page)).toBe(referrer);
});
