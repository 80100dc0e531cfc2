import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { nameOfMode } from '../../platform/compositor/mode.ts';
import { startCore } from '../../testing/test-core.ts';
import { pass } from '../../testing/time-and-log.ts';
import { ModeKeeper } from './mode-keeper.ts';
import { fits, nearestMode, parseMode } from './modes.ts';

const modesOf = (names: string) =>
  names.split(' ').map((name) => {
    const { width, height, hertz } = parseMode(name);
    return { width, height, millihertz: Math.round(hertz * 1000) };
  });
const TV = modesOf('3840x2160@30 1920x1080@60 1920x1080@59.94 1920x1080@50 1280x720@50');
const MONITOR = modesOf('2560x1440@59.95 1920x1200@59.88 1680x1050@60 800x600@75');

test.each([
  ['1920x1080@50', '1920x1080@50', true],
  [' 1920×1080p59.94Hz', '1920x1080@59.94', true],
  ['1920x1080@60', '1920x1080@60', true],
  ['1920x1080', '1920x1080@50', true],
  ['preferred', '3840x2160@30', true],
  ['1920x1080@24', '1920x1080@50', false],
  ['1366x768@60', '1280x720@50', false],
])('%j is nearest to %s', (typed, name, isThere) => {
  const mode = nearestMode(parseMode(typed), TV, TV[0]);
  expect([nameOfMode(mode), fits(mode, parseMode(typed))]).toEqual([name, isThere]);
});

test("each mode's name chooses a mode of that name", () => {
  const mode = fc.record({
    width: fc.constantFrom(720, 1920),
    height: fc.constantFrom(576, 1080),
    millihertz: fc.integer({ min: 23_000, max: 240_000 }),
  });
  fc.assert(
    fc.property(fc.array(mode, { minLength: 1 }), (all) => {
      for (const name of all.map(nameOfMode))
        expect(nameOfMode(nearestMode(parseMode(name), all, all[0]))).toBe(name);
    }),
    { seed: 1 },
  );
});

async function keeping() {
  const core = await startCore();
  const { compositor } = core;
  const show = (all, current = all[0]) => {
    compositor.modes = { all, current, preferred: all[0] };
    compositor.screen = { size: current, isConnected: true, mode: nameOfMode(current) };
    compositor.emit('screen');
  };
  compositor.setMode = vi.fn(async (mode) => show(compositor.modes.all, mode));
  show(TV);
  const keeper = new ModeKeeper({ ...core, run: { backend: 'drm' } });
  return { ...core, keeper, show, mode: () => core.store.scene.display.mode };
}

test('a mode that the screen lacks is refused, and another screen gets the nearest', async () => {
  const { keeper, show, mode } = await keeping();
  await expect(keeper.set('1080p')).rejects.toThrow('mode must be like 1920x1080@50');
  await expect(keeper.set('1920x1080@24')).rejects.toThrow('It has 3840x2160@30, 1920x1080@60,');
  expect([await keeper.set('1920x1080@50'), await keeper.set('1920x1080@50')]).toEqual([
    true,
    false,
  ]);
  for (const [modes, wanted] of [
    [MONITOR, '1920x1200@59.88'],
    [TV, '1920x1080@50'],
    [TV, '1920x1080@50'],
  ]) {
    show(modes);
    await pass();
    expect(mode()).toBe(wanted);
  }
});

test('a switch that fails is told, and is not tried again and again', async () => {
  const { keeper, compositor, logged, show } = await keeping();
  await keeper.set('1280x720');
  compositor.setMode.mockClear().mockImplementation(async () => compositor.emit('screen'));
  show(MONITOR);
  await pass(60_000);
  expect(compositor.setMode).toHaveBeenCalledOnce();
  expect(logged).toEqual([expect.stringContaining('did not take the mode')]);
  await expect(keeper.set('800x600')).rejects.toThrow('did not take the mode 800x600@75');
});
