import { lazily, type Feature } from '../../core/feature.ts';

/** Says whether the screen is right, and what is wrong if it is not. */
export const health: Feature = {
  start: lazily(() => import('./start.ts')),
};
