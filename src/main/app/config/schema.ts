// Every setting of this build. docs/configuration.md is made from these.
import type { Sections, Setting } from '../../base/setting.ts';
import type { Feature } from '../../core/feature.ts';
import { coreSettings } from '../../core/settings.ts';
import * as features from '../features.ts';
import { profile } from './profiles.ts';

const declared: Sections[] = [
  coreSettings,
  ...Object.values<Feature>(features).map(({ settings = {} }) => settings),
];

const sections = declared.flatMap((some) => Object.entries(some));

/** In alphabetical order. A feature may add keys to a section of the core's. */
export const SCHEMA: Sections = {};
for (const [name, section] of sections.toSorted(([a], [b]) => Number(a > b) - Number(a < b)))
  SCHEMA[name] = { ...SCHEMA[name], ...section };

/** By `section.key`. Only the profile is in no section. */
export const SETTINGS: ReadonlyMap<string, Setting<unknown>> = new Map([
  ['profile', profile],
  ...Object.entries(SCHEMA).flatMap(([section, settings]) =>
    Object.entries(settings).map(([key, item]) => [`${section}.${key}`, item] as const),
  ),
]);
