import type { Feature } from '../../core/feature.ts';

/** Has the shell take the splash, the kept picture or the last frame away once there is something better. */
export const splash: Feature = {
  start: async (core) => (core.compositor.cover ? (await import('./start.ts')).start(core) : {}),
};
