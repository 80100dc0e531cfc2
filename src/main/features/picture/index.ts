import { lazily, type Feature } from '../../core/feature.ts';

/** Proves that frames still reach the screen, and ends the part that is stuck when they do not. */
export const picture: Feature = {
  start: lazily(() => import('./start.ts')),
};
