import { lazily, type Feature } from '../../core/feature.ts';
import { settings } from './settings.ts';

/** The virtual keyboard, for a selected text field or as a component. */
export const keyboard: Feature<typeof settings> = {
  settings,
  rules: () => import('./check.ts'),
  check: async (config) => (await import('./check.ts')).check(config),
  start: lazily(() => import('./start.ts')),
};
