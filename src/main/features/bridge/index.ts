import { lazily, type Feature } from '../../core/feature.ts';
import { settings } from './settings.ts';

/** `window.mullion`, through which a page and the middleware exchange texts. */
export const bridge: Feature<typeof settings> = {
  settings,
  start: lazily(() => import('./start.ts')),
};
