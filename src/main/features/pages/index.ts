import { lazily, type Feature } from '../../core/feature.ts';
import { settings } from './settings.ts';

/** What an operator changes about pages: their styles and scripts, scrollbars and gestures. */
export const pages: Feature<typeof settings> = {
  settings,
  beforeReady(config, chromium) {
    if (!config.pages.scrollbars) chromium.addSwitch('hide-scrollbars');
  },
  start: lazily(() => import('./start.ts')),
};
