import { DOMParser, XMLSerializer } from '@xmldom/xmldom';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { repairDocument, repairFragment } from './xhtml-repair.ts';

const repair = (text: string) => repairFragment(text, (entity) => `[${entity.slice(1, -1)}]`);

function parse(xml: string) {
  const onError = (_level, message) => {
    if (!message.includes('replacement character')) throw new Error(`${message} in ${xml}`);
  };
  return new DOMParser({ onError }).parseFromString(xml, 'text/xml');
}

test.each([
  ['<p>a<br>b', '<p>a<br/>b</p>'],
  ['<UL><LI>a<LI>b</UL>', '<ul><li>a</li><li>b</li></ul>'],
  ['<b><i>a</b></i>', '<b><i>a</i></b>'],
  ['<a href=/x?a&b=1 hidden href="y">', '<a href="/x?a&#38;b=1" hidden=""></a>'],
  ['1 < 2 &nbsp; &#0; &#xe9;', '1 &#60; 2 [nbsp]  &#xe9;'],
  ['<script src="a"/><p/>', '<script src="a"/><p/>'],
  ['<script>a < b && c</script>', '<script><![CDATA[a < b && c]]></script>'],
  ['<script>a &lt; b</script>', '<script>a &lt; b</script>'],
  [
    '<script>//<![CDATA[\n"</script>"//]]></script>',
    '<script><![CDATA[//\n"</script>"//]]></script>',
  ],
  ['<svg viewBox="0 0 1 1"/>', '<svg viewBox="0 0 1 1"/>'],
  ['<!-- a -- b -->', '<!-- a - - b -->'],
])('%s becomes %s', (given, wanted) => {
  expect(repair(given)).toBe(wanted);
});

test("a document gets a doctype that has HTML's entities, and keeps its own", () => {
  const repaired = repairDocument(
    '\n<?xml version="1.0"?><!DOCTYPE html [<!ENTITY tv "TV">]><HTML lang="de">&tv;</HTML> more',
  );
  expect(repaired).toMatch(/^<!DOCTYPE html PUBLIC "-\/\/W3C[^>]*\[<!ENTITY tv "TV">]></);
  expect(repaired).toMatch(/<html xmlns="[^"]*xhtml" lang="de">&tv; more<\/html>$/);
});

const PIECES =
  `< > </ /> <p <B <br <script </script> <style> </p> </b> <html <!-- --> - <![CDATA[ ]]> ] <? <!
  " ' = & &amp; &#1; &#65; &x; a b \0 \ud800 é /`.split(/\s+/);
const soup = fc.array(fc.constantFrom(' ', ...PIECES), { maxLength: 40, size: 'max' });

test('any text becomes well-formed, and a second repair keeps its meaning', () => {
  const meaningOf = (xml: string) => new XMLSerializer().serializeToString(parse(`<r>${xml}</r>`));
  const fix = (text: string) => repairFragment(text, () => '?');
  const property = fc.property(soup, (pieces) => {
    const once = fix(pieces.join(''));
    const twice = repairFragment(once, (entity) => entity);
    expect(parse(`<r>${twice}</r>`).documentElement!.textContent).toBe(
      parse(meaningOf(once)).documentElement!.textContent,
    );
  });
  fc.assert(property, { seed: 1280, numRuns: 2000 });
});

test.each(['<', '<!--', '<![CDATA[', '<a b="', '<b>', '<script><![CDATA[', '</a', '&a'])(
  'a long run of %s takes no quadratic time',
  (piece) => {
    expect(repair(piece.repeat(50_000))).toBeTypeOf('string');
  },
);
