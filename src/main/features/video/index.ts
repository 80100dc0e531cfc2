import { CARD_SCHEME } from '../../../common/video-messages.ts';
import { lazily, type Feature } from '../../core/feature.ts';
import { settings } from './settings.ts';

/** Hands pages' videos to the box's own player. */
export const video: Feature<typeof settings> = {
  settings,
  beforeReady(_config, chromium) {
    chromium.addScheme(CARD_SCHEME, { standard: true, secure: true, bypassCSP: true });
  },
  start: lazily(() => import('./start.ts')),
};
