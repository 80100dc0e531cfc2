import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { HOME, startCore } from '../../testing/test-core.ts';
import { deferred, pass } from '../../testing/time-and-log.ts';

async function startProfiles(given = {}) {
  const core = await startCore(given);
  const open = (options) => core.call('newWidgetFullScreen', { url: HOME, ...options });
  return { ...core, open, contentsOf: (id) => core.widgets.get(id).window.contents };
}

test.each(['..', '../x', 'a/b', '.hidden', 'a b', 'é', '-x', 'a\0', 'x'.repeat(65), '__proto__'])(
  'the name %j is refused by each call, and makes no folder',
  async (name) => {
    const { open, call, runDir } = await startProfiles();
    const replies = [
      await open({ name }),
      await open({ profile: name }),
      await call('resetProfile', { profile: name }),
      await call('deleteUserData', { profile: name }),
    ];
    expect(new Set(replies.map(({ code }) => code))).toEqual(new Set(['ERR_VALUE_OUTOFRANGE']));
    expect(existsSync(join(runDir, 'profiles'))).toBe(false);
  },
);

test('a name that is open gives its id, also to a call that came while its profile opened', async () => {
  const { open, store } = await startProfiles();
  const replies = await Promise.all([1, 2].map(() => open({ name: 'tv', profile: 'guest' })));
  expect(replies).toMatchObject([
    { code: 'SUCCESS', id: 1 },
    { code: 'INF_IGNORED', id: 1 },
  ]);
  await Promise.all([open({ name: '' }), open({ name: '' })]);
  expect(store.scene.windows).toHaveLength(3);
});

test('the limit counts the folders of earlier runs, until those are erased', async () => {
  const { open, call, runDir } = await startProfiles({ 'limits.profiles': 3 });
  mkdirSync(join(runDir, 'profiles/+Old'), { recursive: true });
  expect(await open({ profile: 'wrong', opacity: 999 })).toMatchObject({
    code: 'ERR_INVALID_OPACITY',
  });
  expect(await open({ profile: 'old' })).toMatchObject({ code: 'SUCCESS' });
  expect(await open({ profile: 'next' })).toEqual({
    code: 'ERR_LOW_ON_MEMORY',
    message: expect.stringMatching(/limits.profiles sets; use one of default, old, Old/),
  });
  await call('resetProfile', { profile: 'Old' });
  expect(await open({ profile: 'next' })).toMatchObject({ code: 'SUCCESS' });
  expect(readdirSync(join(runDir, 'profiles'))).toEqual(['next', 'old']);
});

test('no page of the profile loads during a reset, whoever asks for it', async () => {
  const { open, call, sessions, contentsOf, store, widgets } = await startProfiles();
  await open({ profile: 'guest' });
  await call('setPageZoom', { id: 1, factor: 2 });
  await store.change((scene) => ({ ...scene, windows: [{ ...scene.windows[0], zoom: 3 }] }));
  const clearing = deferred();
  sessions.forPages('guest').clearData.mockReturnValue(clearing.promise);
  const old = widgets.get(1);
  const reply = call('resetProfile', { profile: 'guest' });
  await vi.waitFor(() => expect(old.window.contents.isDestroyed()).toBe(true));
  await call('setURL', { id: 1, url: `${HOME}next` });
  await open({ profile: 'guest' });
  await open({});
  await pass(100);
  const requests = () => [1, 2, 3].map((id) => contentsOf(id).requests);
  expect(requests()).toEqual([[], [], [HOME]]);
  clearing.resolve();
  expect(await reply).toEqual({ code: 'SUCCESS' });
  expect(requests()).toEqual([[`${HOME}next`], [HOME], [HOME]]);
  expect(store.scene.windows[0].zoom).toBe(2);
});

test.each(['deleteUserData', 'resetProfile'])(
  '%s names the cause when erasing fails',
  async (name) => {
    const { call, sessions, runDir } = await startProfiles();
    sessions.forPages().clearData.mockRejectedValue(new Error('the disk has gone'));
    vi.useRealTimers();
    expect(await call(name, { profile: 'default' })).toEqual({
      code: 'ERR_COULD_NOT_DELETE_USERDATA',
      message: 'Some data could not be erased: the disk has gone.',
    });
    // The next start tries the reset again.
    expect(existsSync(join(runDir, 'reset-due-default'))).toBe(name === 'resetProfile');
  },
);

test('an erase that Chromium never ends is an error, and such a reset is left to a new browser', async () => {
  const { call, sessions, supervisor, runDir } = await startProfiles();
  const { clearData } = sessions.forPages();
  clearData.mockReturnValue(deferred().promise);
  const erased = call('deleteUserData');
  await vi.waitFor(() => expect(clearData).toHaveBeenCalled(), 20_000);
  await pass(10_001);
  expect(await erased).toMatchObject({ message: expect.stringContaining('not finished in time') });
  expect(supervisor.restart).not.toHaveBeenCalled();
  void call('resetProfile', { profile: '' });
  await pass(10_001);
  expect(supervisor.restart.mock.calls).toEqual([
    ['Erasing the profile default has hung', 'browser'],
  ]);
  expect(existsSync(join(runDir, 'reset-due-default'))).toBe(true);
});
