import { expect, test, vi } from 'vitest';
import { FakeContents } from '../../testing/fake-contents.ts';
import { captureLog, deferred, hasSettled, pass, useFakeTime } from '../../testing/time-and-log.ts';
import { DevTools } from './devtools.ts';

function connect(refusal?: string) {
  useFakeTime();
  const contents = new FakeContents();
  if (refusal) contents.debugger.sendCommand.mockRejectedValue(new Error(refusal));
  return { contents, devTools: new DevTools(contents, 300), logged: captureLog() };
}

test('a refused command is logged as an error, once for each method, whoever sent it', async () => {
  const { devTools, logged } = connect('Invalid parameters');
  await expect(devTools.send('Page.enable', {})).rejects.toThrow('Invalid parameters');
  for (const method of ['Page.enable', 'DOM.enable', 'Runtime.evaluate'])
    expect(await devTools.trySend(method)).toBeUndefined();
  expect(logged).toEqual([
    expect.stringMatching(/error: .* Page.enable: Invalid parameters/),
    expect.stringMatching(/error: .* DOM.enable: Invalid parameters/),
  ]);
});

test.each([
  ['target closed while handling command'],
  ['Inspected target navigated or closed'],
  ['Session with given id not found.'],
  ['Anything', 'destroy'],
  ['Anything', 'crash'],
])('"%s" from a page that has gone is not logged', async (refusal, end = 'stop') => {
  const { contents, devTools, logged } = connect(refusal);
  const answer = devTools.trySend('Page.enable');
  contents[end]();
  expect([await answer, logged]).toEqual([undefined, []]);
});

test('a lost connection is logged, and the next command makes another', async () => {
  const { contents, devTools, logged } = connect();
  devTools.on('reattached', () => void devTools.trySend('Page.enable'));
  contents.debugger.isAttached.mockReturnValue(false);
  contents.debugger.emit('detach', {}, 'replaced');
  await pass(1000);
  expect(logged).toEqual([expect.stringMatching(/error: .* lost its DevTools .*\(replaced\)/)]);
  expect(contents.debugger.attach).toHaveBeenCalledOnce();
});

test('a page that closes has not lost its connection', async () => {
  const { contents, devTools, logged } = connect();
  const reattached = vi.fn();
  devTools.on('reattached', reattached);
  contents.debugger.emit('detach', {}, 'target closed');
  await pass(100);
  contents.destroy();
  await pass(10_000);
  expect([logged, reattached.mock.calls]).toEqual([[], []]);
});

test('a late page is not waited for again until it has caught up', async () => {
  const { devTools } = connect();
  const work = deferred();
  const never = new Promise(() => undefined);
  void devTools.waitBriefly(work.promise);
  await pass(300);
  expect([devTools.isLate, await hasSettled(devTools.waitBriefly(never))]).toEqual([true, true]);
  work.resolve();
  await pass();
  expect([devTools.isLate, await hasSettled(devTools.waitBriefly(never))]).toEqual([false, false]);
});

test('commands do not pile up for a page that answers none', () => {
  const { contents, devTools } = connect();
  contents.debugger.sendCommand = () => new Promise(() => undefined);
  for (let count = 0; count < 10_000; count++) void devTools.send('Page.enable', {});
  expect(() => devTools.send('Page.enable', {})).toThrow(/stopped responding/);
});
