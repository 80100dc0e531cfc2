import { afterEach, expect, test, vi } from 'vitest';
import { PDF_DOCUMENTS } from '../../../common/pdf.ts';
import { Server } from './server.ts';

afterEach(() => vi.useRealTimers());

test("a PDF's bytes are given once, and are dropped if nobody asks", async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const [server, onDropped] = [new Server(), vi.fn()];
  const hold = () => PDF_DOCUMENTS + server.hold([Buffer.from('a'), Buffer.from('b')], onDropped);
  const [asked, forgotten] = [hold(), hold()];
  expect(await (await server.answer(asked)).text()).toBe('ab');
  expect((await server.answer(asked)).status).toBe(404);
  expect(onDropped).toHaveBeenCalledTimes(1);
  vi.runAllTimers();
  expect((await server.answer(forgotten)).status).toBe(404);
  expect(onDropped).toHaveBeenCalledTimes(2);
});

test("no file outside the viewer's folder is served", async () => {
  const { status } = await new Server().answer('mullion-pdf://viewer/../server.ts');
  expect(status).toBe(404);
});
