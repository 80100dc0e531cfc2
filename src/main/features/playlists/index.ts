import { lazily, type Feature } from '../../core/feature.ts';
import { settings } from './settings.ts';
import type { Saved } from './start.ts';

/** Rectangles that show pages, pictures and videos in turn. */
export const playlists: Feature<typeof settings, Saved> = {
  settings,
  rules: () => import('./playlists.ts'),
  check: async (config) => (await import('./check.ts')).check(config),
  start: lazily(() => import('./start.ts')),
};
