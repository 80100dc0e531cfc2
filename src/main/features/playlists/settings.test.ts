import { expect, test } from 'vitest';
import { mediumOf } from './media.ts';
import { settings } from './settings.ts';

const { read } = settings.playlists.tables.keys.items.tables.keys.url;

test.each([
  ['sale.JPG', 'file:///signs/sale.JPG'],
  ['posters/big sale.png', 'file:///signs/posters/big%20sale.png'],
  ['../clip.mp4#t=3', 'file:///clip.mp4#t=3'],
  ['pages/menu.html?day=1', 'file:///signs/pages/menu.html?day=1'],
  ['/media/a.png', '/media/a.png'],
  ['example.com/a.png', 'example.com/a.png'],
  ['example.com?file=a.png', 'example.com?file=a.png'],
  ['localhost:8080/a.png', 'localhost:8080/a.png'],
])('the url %s is %s', (typed, url) => {
  expect(read('url', typed, { folder: '/signs' })).toBe(url);
});

test.each([
  ['/camera', 'image/jpeg', 'picture'],
  ['/a.png', 'application/octet-stream', 'picture'],
  ['/a.png', 'text/html; charset=utf-8', undefined],
  ['/live', 'application/x-mpegURL', 'video'],
  ['/a.ts', 'text/vnd.trolltech.linguist', 'video'],
  ['/notes.txt', 'text/plain', undefined],
])('%s as %s is %s', (path, type, medium) => {
  expect(mediumOf(`https://signs.test${path}`, type)).toBe(medium);
});
