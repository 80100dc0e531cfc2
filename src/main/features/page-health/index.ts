import { lazily, type Feature } from '../../core/feature.ts';
import { settings } from './settings.ts';

/** Recovers pages that crash, hang, flood or fail to load. */
export const pageHealth: Feature<typeof settings> = {
  settings,
  start: lazily(() => import('./start.ts')),
};
