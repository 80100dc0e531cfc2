import { cpu } from './cpu.ts';
import { firstFrame } from './first-frame.ts';
import { hidden } from './hidden.ts';
import type { Measure } from './measure.ts';
import { moveFade } from './move-fade.ts';

export const MEASURES: readonly Measure[] = [firstFrame, moveFade, hidden, cpu];
