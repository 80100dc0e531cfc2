import { expect, test, vi } from 'vitest';
import { Code, MullionError } from '../../../common/codes.ts';
import { captureLog } from '../../testing/time-and-log.ts';
import { volumeKeys } from './keys.ts';

function startKeys(first: object, fault?: string) {
  let state = { volume: 50, maxVolume: 70, muted: false, ...first };
  const mixer = {
    read: async () => state,
    async change(choose) {
      if (fault) throw new MullionError(Code.ERR_SYSTEM_ERROR, fault);
      return (state = { ...state, ...choose(state) });
    },
  };
  const show = vi.fn();
  const { handle } = volumeKeys({ mixer: async () => mixer, step: () => 5, show });
  return { show, press: (key: string, isRepeat = false) => handle({ key }, isRepeat) };
}

test.each([
  ['AudioVolumeUp', { muted: true }, { volume: 55, muted: false }],
  ['AudioVolumeUp', { volume: 68 }, { volume: 70 }],
  ['AudioVolumeDown', { muted: true }, { volume: 45, muted: true }],
  ['AudioVolumeDown', { volume: 2 }, { volume: 0 }],
  ['AudioVolumeMute', {}, { volume: 50, muted: true }],
  ['AudioVolumeMute', { muted: true }, { muted: false }],
])('%s at %j shows %j', async (key, first, shown) => {
  const { press, show } = startKeys(first);
  await press(key);
  expect(show.mock.calls).toMatchObject([[{ ...shown, maxVolume: 70, hasFailed: false }]]);
});

test('a held key moves by one and never runs ahead, and a held mute acts once', async () => {
  const { press, show } = startKeys({});
  await Promise.all([press('AudioVolumeUp', true), press('AudioVolumeUp', true)]);
  await press('AudioVolumeMute', true);
  expect(show.mock.calls).toMatchObject([[{ volume: 51, muted: false }]]);
  expect(press('ArrowUp')).toBeUndefined();
});

test('with no control, each press shows that, and the log says why once', async () => {
  const logged = captureLog();
  const { press, show } = startKeys({}, 'There is none.');
  await press('AudioVolumeUp');
  await press('AudioVolumeDown');
  expect(show.mock.calls).toMatchObject([[{ hasFailed: true }], [{ hasFailed: true }]]);
  expect(logged).toEqual([expect.stringContaining('no effect. There is none.')]);
});
