import { lazily, type Feature } from '../../core/feature.ts';
import { settings } from './settings.ts';

/** Calls and events as RPCZ over ZeroMQ. */
export const rpcz: Feature<typeof settings> = {
  settings,
  isTransport: true,
  rules: () => import('./check.ts'),
  check: async (config) => (await import('./check.ts')).check(config),
  start: lazily(() => import('./start.ts')),
};
