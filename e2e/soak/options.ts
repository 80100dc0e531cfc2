// What the environment asks of the soak test, and the settings that follow from it.
import { BUILTIN } from '../support/builtin-player.ts';
import { fullPass, stepsOf } from './plan.ts';

function numberFrom(name: string, fallback: number, least = 0) {
  const value = Number(process.env[name] || fallback);
  if (!(value >= least && value < 2 ** 31))
    throw new Error(`${name} must be a number from ${least}, not '${process.env[name]}'.`);
  return value;
}

export const MINUTES = numberFrom('MULLION_SOAK_MINUTES', 0);
export const SEED = numberFrom('MULLION_SOAK_SEED', 20261223);
const HANG_MS = numberFrom('MULLION_SOAK_HANG_MS', 8000, 2000);
const CHOSEN = process.env.MULLION_SOAK_FAULTS?.split(',').filter(Boolean) ?? [];

const flagsOf = (...settings: string[]) => settings.map((setting) => `--set=${setting}`);

/** Faults come far faster than on a box, and none is to count as the last straw. */
const COMMON = flagsOf(
  'log.level=info',
  'recovery.reloads=1000',
  'recovery.retry_ms=50',
  'recovery.stable_ms=100',
  'recovery.restores=1000',
);

/** For a machine of any speed: it only kills, and waits for the screen for as long as that takes. */
const SHORT = {
  flags: COMMON,
  bounds: { killMs: Infinity, hangMs: Infinity, watchMs: 0 },
  pass: () => stepsOf(['kill-weston', 'kill-main', 'kill-gpu', 'kill-frame', 'kill-page']),
};

const LONG = {
  flags: [
    ...COMMON,
    ...BUILTIN,
    // A page's hang_ms has the same share of browser_hang_ms as by default.
    ...flagsOf(
      `recovery.browser_hang_ms=${HANG_MS}`,
      `recovery.hang_ms=${Math.round(HANG_MS * 0.4)}`,
      `recovery.load_timeout_ms=${HANG_MS}`,
    ),
  ],
  bounds: { killMs: 3000, hangMs: HANG_MS + 5000, watchMs: 1500 },
  pass: (seed: number) => (CHOSEN.length > 0 ? stepsOf(CHOSEN) : fullPass(seed)),
};

export const IS_LONG = MINUTES > 0;
export const RUN = IS_LONG ? LONG : SHORT;
