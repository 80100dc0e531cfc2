import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ENGLISH } from '../../../common/catalogues.ts';
import { fileNameOf, readViewerOptions } from '../../../common/pdf.ts';
import { NO_THEME } from '../../../common/theme.ts';
import { headersForViewer, isPdf, viewerPage } from './responses.ts';

const SEED = { seed: 7 };
const PDF = 'application/pdf';
const BYTES = 'application/octet-stream';

test.each([
  ['/a', 200, 'Application/PDF; qs=0.001', '', 'yes'],
  ['/a', 404, PDF, 'INLINE; filename=a.zip', 'yes'],
  ['/a', 200, PDF, 'filename="a.pdf"', 'yes'],
  ['/a', 200, 'application/x-pdf', '', 'maybe'],
  ['/a.PDF?v=1', 200, BYTES, '', 'maybe'],
  ['/a.pdf', 200, '', '', 'maybe'],
  ['/get', 200, BYTES, "inline; filename*=UTF-8''caf%C3%A9.pdf", 'maybe'],
  ['/a.zip?a.pdf', 200, BYTES, '', 'no'],
  ['/a.pdf', 200, 'text/html', '', 'no'],
  ['/a.pdf', 200, PDF, 'Attachment', 'no'],
  ['/a.pdf', 200, PDF, 'save ; filename=a.pdf', 'no'],
  ['/a.pdf', 204, PDF, '', 'no'],
])('%s, %d, %j, %j is a PDF: %s', (path, status, type, disposition, verdict) => {
  const headers = [
    { name: 'Content-Type', value: type },
    { name: 'content-disposition', value: disposition },
  ];
  expect(isPdf(`https://tv.example${path}`, status, headers)).toBe(verdict);
});

const rewrite = (responseHeaders, showsAttachments = false, url = 'https://tv.example/a') =>
  headersForViewer({ url, statusCode: 200, responseHeaders }, showsAttachments);

test("of the server's policies only the rule on framing stays", () => {
  expect(
    rewrite({
      'Content-Type': [PDF],
      'Content-Security-Policy': ["sandbox; frame-ancestors 'self', script-src *"],
      'Set-Cookie': ['a=1', 'b=2'],
      Refresh: ['0; url=/b'],
    }),
  ).toEqual({
    'content-type': [PDF],
    'set-cookie': ['a=1', 'b=2'],
    'content-security-policy': [
      expect.stringMatching(/^default-src 'none';.*worker-src blob:$/),
      "frame-ancestors 'self'",
    ],
  });
});

test('a local PDF gets no workers', () => {
  const headers = rewrite({ 'Content-Type': [PDF] }, false, 'file:///a.pdf');
  expect(headers?.['content-security-policy']).toEqual([
    expect.stringMatching(/worker-src 'none'/),
  ]);
});

test('only a PDF stops being an attachment, and only if the operator says so', () => {
  const named = (name: string) => ({
    'Content-Type': [BYTES],
    'Content-Disposition': [`attachment; filename="${name}"`],
  });
  expect(rewrite(named('a.pdf'))).toBeUndefined();
  expect(rewrite(named('a.zip'), true)).toBeUndefined();
  expect(rewrite(named('a.pdf'), true)?.['content-disposition']).toEqual([
    'inline; filename="a.pdf"',
  ]);
});

test("any name reaches the viewer as it is, and stays inside the page's attribute", () => {
  const texts = fc.oneof(fc.string(), fc.string({ unit: 'binary' }));
  fc.assert(
    fc.property(texts, (name) => {
      const options = { catalogue: ENGLISH, theme: NO_THEME, maxMib: 1, name } as const;
      const [, url] = /^[^"]*"module" src="([^"<>&]*)"><\/script>$/.exec(viewerPage(options))!;
      expect(readViewerOptions(url)).toEqual(options);
    }),
    SEED,
  );
});

test('a name is read from the header before the URL, and a stray % is forgiven', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme', minLength: 1 }), (name) => {
      const header = `inline; filename="x"; filename*=UTF-8''${encodeURIComponent(name)}`;
      expect(fileNameOf('https://tv.example/y', header)).toBe(name);
    }),
    SEED,
  );
  expect(fileNameOf('file:///menus/100%.pdf')).toBe('100%.pdf');
});
