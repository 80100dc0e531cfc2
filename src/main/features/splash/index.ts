import type { Feature } from '../../core/feature.ts';

/** Has the shell take the splash away once there is something better to show. */
export const splash: Feature = {
  start: async (core) =>
    process.env.MULLION_SPLASH_FILE ? (await import('./start.ts')).start(core) : {},
};
