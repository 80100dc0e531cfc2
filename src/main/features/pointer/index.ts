import { lazily, type Feature } from '../../core/feature.ts';
import { settings } from './settings.ts';

/** Holding OK switches to a pointer that the arrows move. */
export const pointer: Feature<typeof settings> = {
  settings,
  start: lazily(() => import('./start.ts')),
};
