import { lazily, type Feature } from '../../core/feature.ts';
import { settings } from './settings.ts';
import type { Saved } from './start.ts';

/** The screen's power, mode, margins and brightness, its touch calibration, and the TV over CEC. */
export const screen: Feature<typeof settings, Saved> = {
  settings,
  check: async (config) => (await import('./check.ts')).check(config),
  start: lazily(() => import('./start.ts')),
};
