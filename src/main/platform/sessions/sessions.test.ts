import { expect, test, vi } from 'vitest';
import { deferred } from '../../testing/time-and-log.ts';
import { Sessions } from './sessions.ts';

test.each([
  ['of pages', async (sessions) => (await sessions.createForPages('default')).session],
  ['of built-in pages', (sessions) => sessions.builtIn],
  ['of a feature', (sessions) => sessions.createLocked('other')],
])('a session %s starts with nothing allowed', async (_name, make) => {
  const session = await make(new Sessions(async () => undefined));
  const [answer, preventDefault] = [vi.fn(), vi.fn()];
  session.setPermissionRequestHandler.mock.lastCall[0]({}, 'media', answer);
  session.emit('will-download', { preventDefault });
  expect(answer.mock.calls).toEqual([[false]]);
  expect(session.setPermissionCheckHandler.mock.lastCall[0]({}, 'media')).toBe(false);
  expect(preventDefault).toHaveBeenCalledOnce();
  expect(session.setSpellCheckerLanguages).toHaveBeenLastCalledWith([]);
  expect(session.setSpellCheckerEnabled).toHaveBeenLastCalledWith(false);
});

test('no window can use a session before it has the whole policy', async () => {
  const policy = deferred();
  const sessions = new Sessions(() => policy.promise);
  const created = sessions.createForPages('first');
  expect(() => sessions.forPages('first')).toThrow(/before its session/);
  policy.resolve();
  expect((await created).session).toBe(sessions.forPages('first'));
});

test('a session whose policy fails is never used', async () => {
  const sessions = new Sessions(() => Promise.reject(new Error('No proxy.')));
  await expect(sessions.createForPages('default')).rejects.toThrow('No proxy.');
  expect(() => sessions.forPages()).toThrow(/before its session/);
});
