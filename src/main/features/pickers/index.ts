import { lazily, type Feature } from '../../core/feature.ts';

/** Lists, dates and times that can be read from a sofa and chosen with a remote control. */
export const pickers: Feature = {
  start: lazily(() => import('./start.ts')),
};
