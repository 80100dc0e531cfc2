import { lazily, type Feature } from '../../core/feature.ts';
import { settings } from './settings.ts';

/** Receives casts, through the helper program mullion-miracast. */
export const miracast: Feature<typeof settings> = {
  settings,
  check: async (config) => (await import('./check.ts')).check(config),
  start: lazily(() => import('./start.ts')),
};
