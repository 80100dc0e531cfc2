import { BOX_SOURCE, groupSource } from '../../../common/config-texts.ts';
import type { Feature } from '../../core/feature.ts';
import type { SavedCall } from './recent-calls.ts';
import { settings } from './settings.ts';

/** An outgoing connection to a fleet's MQTT broker. */
export const fleet: Feature<typeof settings, SavedCall[]> = {
  settings,
  isTransport: true,
  configSources: ({ fleet: { broker, groups } }) =>
    broker === '' ? [] : [...groups.map(groupSource), BOX_SOURCE],
  rules: () => import('./check.ts'),
  check: async (config) => (await import('./check.ts')).check(config),
  start: async (core, config, saved) =>
    config.fleet.broker === '' ? {} : (await import('./start.ts')).start(core, config, saved),
};
