import type { Sections } from '../../base/setting.ts';
import { lazily, type Feature } from '../../core/feature.ts';

/** Ends the processes of widgets that are out of sight. It saves the ids of those that hibernate. */
export const hibernation: Feature<Sections, number[]> = {
  start: lazily(() => import('./start.ts')),
};
