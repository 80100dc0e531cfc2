import { lazily, type Feature } from '../../core/feature.ts';
import { settings } from './settings.ts';

/** Gives Play, Pause and the like to the media that plays, or to its Media Session. */
export const mediaKeys: Feature<typeof settings> = {
  settings,
  start: lazily(() => import('./start.ts')),
};
