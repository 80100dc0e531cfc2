import { lazily, type Feature } from '../../core/feature.ts';
import { settings } from './settings.ts';

/** Runs HbbTV applications that need no broadcast. */
export const hbbtv: Feature<typeof settings> = {
  settings,
  start: lazily(() => import('./start.ts')),
};
