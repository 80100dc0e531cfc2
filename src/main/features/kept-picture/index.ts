import { lazily, type Feature } from '../../core/feature.ts';

/** Keeps pictures of the pages that have `keep_picture`, for the next start and for when they fail. */
export const keptPicture: Feature = { start: lazily(() => import('./start.ts')) };
