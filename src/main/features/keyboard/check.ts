import { attempt, type Check } from '../../base/checks.ts';
import { chooseLayouts } from './layouts.ts';
import type { Config } from './settings.ts';

export function verify(config: Config): void {
  chooseLayouts(config);
}

export const check = (config: Config): Promise<Check[]> =>
  attempt('keyboard.layouts', () => verify(config));
