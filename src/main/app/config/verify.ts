import { readingAfresh } from '../../base/read-once.ts';
import type { Feature } from '../../core/feature.ts';
import type { Config } from '../../core/settings.ts';
import * as features from '../features.ts';
import { readConfig } from '../options.ts';
import type { Layer } from './load.ts';

/** Reads the files as they are now, and throws what a start would throw about them. */
export async function readVerified(args: string[], layers?: readonly Layer[]): Promise<Config> {
  const loads = Object.values<Feature>(features).flatMap(({ rules }) => rules?.() ?? []);
  const all = await Promise.all(loads);
  return readingAfresh(() => {
    const config = readConfig(args, layers);
    for (const rules of all) rules.verify(config);
    return config;
  });
}
