import type { Check } from './check.ts';
import { INPUT_CHECKS } from './input.ts';
import { POLICY_CHECKS } from './policy.ts';
import { PROCESS_CHECKS } from './processes.ts';
import { SCREEN_CHECKS } from './screen.ts';
import { VIDEO_CHECKS } from './video.ts';
import { WATCHED_CHECKS } from './watched.ts';

export const CHECKS: readonly Check[] = [
  ...SCREEN_CHECKS,
  ...INPUT_CHECKS,
  ...VIDEO_CHECKS,
  ...POLICY_CHECKS,
  ...PROCESS_CHECKS,
  ...WATCHED_CHECKS,
];
