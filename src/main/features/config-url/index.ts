import { URL_SOURCE } from '../../../common/config-texts.ts';
import type { Feature } from '../../core/feature.ts';
import { settings } from './settings.ts';

/** Polls a web server for a configuration to lay over the box's file. */
export const configUrl: Feature<typeof settings> = {
  settings,
  configSources: ({ config }) => (config.url === '' ? [] : [URL_SOURCE]),
  rules: () => import('./start.ts'),
  start: async (core, config) =>
    config.config.url === '' ? {} : (await import('./start.ts')).start(core, config),
};
