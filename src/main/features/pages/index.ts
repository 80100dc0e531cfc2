import { lazily, type Feature } from '../../core/feature.ts';
import { settings } from './settings.ts';

/** What an operator changes about pages: their styles and scripts, scrollbars and gestures. */
export const pages: Feature<typeof settings> = {
  settings,
  beforeReady({ pages }, chromium) {
    if (!pages.scrollbars) chromium.addSwitch('hide-scrollbars');
    // Otherwise a page whose sandbox allows no scripts would get no preload.
    if (pages.inject.length > 0 || !pages.text_selection)
      chromium.addBlinkSetting('forceMainWorldInitialization=true');
  },
  start: lazily(() => import('./start.ts')),
};
