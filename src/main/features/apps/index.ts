import { lazily, type Feature } from '../../core/feature.ts';
import { settings } from './settings.ts';

/** The widgets that the configuration declares, among them the start URL's. */
export const apps: Feature<typeof settings> = {
  settings,
  rules: () => import('./check.ts'),
  check: async (config) => (await import('./check.ts')).check(config),
  start: lazily(() => import('./start.ts')),
};
