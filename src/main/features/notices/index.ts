import { lazily, type Feature } from '../../core/feature.ts';

/** Shows other features' short notices to the viewer. */
export const notices: Feature = {
  start: lazily(() => import('./start.ts')),
};
