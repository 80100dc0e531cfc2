import type { Feature } from '../../core/feature.ts';
import type { Address } from './listening.ts';
import { settings } from './settings.ts';

/** The web console and the HTTP API. */
export const webConsole: Feature<typeof settings, Address> = {
  settings,
  isTransport: true,
  rules: () => import('./check.ts'),
  check: async (config) => (await import('./check.ts')).check(config),
  start: async (core, config, saved) =>
    config.console.bind === '' ? {} : (await import('./server.ts')).start(core, config, saved),
};
