import { lazily, type Feature } from '../../core/feature.ts';
import { prepareEnvironment } from './environment.ts';
import { settings } from './settings.ts';
import type { Saved } from './start.ts';

/** The language and the time zone of Mullion and its pages, and the operator's texts and theme. */
export const language: Feature<typeof settings, Saved> = {
  settings,
  rules: () => import('./check.ts'),
  check: async (config) => (await import('./check.ts')).check(config),
  beforeReady: ({ ui }) => prepareEnvironment(process.env, ui.language),
  start: lazily(() => import('./start.ts')),
};
