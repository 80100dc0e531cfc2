import { lazily, type Feature } from '../../core/feature.ts';
import { prepareAlsaConfig } from './alsa-config.ts';
import type { Wanted } from './mixer/rules.ts';
import { settings } from './settings.ts';

/** The box's volume and output, the volume keys, and the muting of widgets. */
export const audio: Feature<typeof settings, Wanted | undefined> = {
  settings,
  beforeReady: (_config, _chromium, runDir) => prepareAlsaConfig(runDir, process.env),
  start: lazily(() => import('./start.ts')),
};
