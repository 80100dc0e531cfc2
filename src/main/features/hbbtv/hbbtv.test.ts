import { expect, test } from 'vitest';
import { decode } from './repairing.ts';
import { asXhtml, kindOf } from './responses.ts';
import { Starts } from './starts.ts';

test.each([
  ['http://tv/a', 'APPLICATION/vnd.hbbtv.xhtml+xml;charset=utf-8', 'page'],
  ['http://tv/a', ' application/ce-html+xml ; supportspointer=true', 'page'],
  ['http://tv/a', 'application/vnd.dvb.ait+xml', 'ait'],
  ['http://tv/a.CEHTML?b', 'application/octet-stream', 'page'],
  ['http://tv/a.aitx', 'text/xml', 'ait'],
  ['file:///a.hbbtv', 'text/plain', 'page'],
  ['http://tv/a.hbbtv', 'text/html', undefined],
  ['http://tv/a?b.hbbtv', '', undefined],
  ['http://tv/a', 'application/xhtml+xml', undefined],
  ['http://tv/a', 'text/html; was=application/ce-html+xml', undefined],
])('%s as %s is %s', (url, type, kind) => {
  expect(kindOf(url, type)).toBe(kind);
});

test('a response keeps its charset and its other headers', () => {
  expect(asXhtml({ 'content-TYPE': ['a/b; x=y; Charset="koi8-r"'], link: ['c'] })).toEqual({
    'Content-Type': ['application/xhtml+xml; charset=koi8-r'],
    link: ['c'],
  });
});

test('the byte order mark outranks the header, and that the declaration', () => {
  const declared = Buffer.from('<?xml version="1.0" encoding="ISO-8859-15"?>\xa4', 'latin1');
  expect(decode(declared, undefined)).toMatch(/€$/);
  expect(decode(declared, 'iso-8859-2')).toMatch(/¤$/);
  expect(decode(Buffer.from('\ufeffé', 'utf16le'), 'utf-8')).toBe('é');
  expect(decode(Buffer.from('é'), 'nonsense')).toBe('é');
});

test('an application begins at its first page, through fragments, replacements and going back', () => {
  const starts = new Starts();
  starts.note(0, 'site', 'ordinary');
  starts.note(1, 'portal', 'first page');
  starts.note(4, 'menu', 'next page');
  starts.note(5, 'ait', 'first page');
  starts.note(5, 'game', 'next page');
  expect([0, 1, 3, 4, 5, 6].map((index) => starts.startAt(index))).toEqual([
    undefined,
    ...[1, 1, 1, 5, 5],
  ]);
  starts.note(4, 'menu', 'first page');
  starts.note(5, 'help', 'next page');
  expect(starts.startAt(5)).toBe(1);
});
