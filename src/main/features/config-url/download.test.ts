import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { MAX_TEXT_BYTES } from '../../../common/config-texts.ts';
import { download, follow } from './download.ts';
import { settings } from './settings.ts';
import { pollDelay } from './start.ts';

async function from(route, { etag, timeoutMs = 10_000 } = {}) {
  const server = createServer(route).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, 'listening');
  const signal = AbortSignal.timeout(timeoutMs);
  return download(`http://127.0.0.1:${server.address().port}/`, { etag, signal });
}

test('a redirect is followed, and the ETag is sent back', async () => {
  const route = ({ url, headers }, response) => {
    if (url === '/') response.writeHead(302, { location: '/box.toml' }).end();
    else
      response.writeHead(headers['if-none-match'] === '"1"' ? 304 : 200, { etag: '"1"' }).end('#');
  };
  expect(await from(route)).toEqual({ text: Buffer.from('#'), etag: '"1"' });
  expect(await from(route, { etag: '"1"' })).toEqual({ etag: '"1"' });
});

test.each([
  [/HTTP 404/, (response) => response.writeHead(404).end('#')],
  [/HTTP 304/, (response) => response.writeHead(304).end()],
  [/empty/, (response) => response.end()],
  [/more than 262144 bytes/, (response) => response.write('#'.repeat(MAX_TEXT_BYTES + 1))],
  [/more than 5 times/, (response) => response.writeHead(307, { location: '/' }).end()],
  [
    /aborted/,
    (response) =>
      response.writeHead(200, { 'content-length': 9 }).write('#', () => response.destroy()),
  ],
])('an answer is no text: %s', async (cause, answer) => {
  await expect(from((_request, response) => answer(response))).rejects.toThrow(cause);
});

test('a body that never ends is given up', async () => {
  await expect(
    from((_request, response) => response.write('#'), { timeoutMs: 100 }),
  ).rejects.toThrow(/abort/);
});

test('plain http is for loopback, and https never leads to it', () => {
  const takes = (url: string) => settings.config.url.type().safeParse(url).success;
  expect(
    ['https://a.test/', 'http://localhost:1/', 'http://127.1/', 'http://[::1]/'].every(takes),
  ).toBe(true);
  expect(['http://a.test/', 'http://127.0.0.1.a.test/', 'file:///a', 'a.test'].some(takes)).toBe(
    false,
  );
  expect(() => follow(new URL('https://a.test'), 'http://127.0.0.1/')).toThrow('not https');
  expect(() => follow(new URL('http://127.0.0.1'), 'http://a.test/')).toThrow('not https');
});

test('polls are spread, and come sooner after a failure', () => {
  expect([pollDelay(60_000, 0, 0), pollDelay(60_000, 0, 1)]).toEqual([45_000, 75_000]);
  expect([1, 2, 9999].map((failures) => pollDelay(60_000, failures, 0.5))).toEqual([
    5000, 10_000, 60_000,
  ]);
});
