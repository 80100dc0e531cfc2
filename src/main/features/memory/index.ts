import { lazily, type Feature } from '../../core/feature.ts';
import { settings } from './settings.ts';

/** Caps each page, and frees memory before the kernel has to kill for it. */
export const memory: Feature<typeof settings> = {
  settings,
  check: async (config) => (await import('./check.ts')).check(config),
  start: lazily(() => import('./start.ts')),
};
