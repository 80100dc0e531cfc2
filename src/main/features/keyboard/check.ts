import { attempt, type Check } from '../../base/checks.ts';
import { chooseLayouts } from './layouts.ts';
import type { Config } from './settings.ts';

export const check = (config: Config): Promise<Check[]> =>
  attempt('keyboard.layouts', () => chooseLayouts(config));
