// What every contender runs on.
import { ROOT } from '../../scripts/launch.ts';

export const SCREEN = { width: 1280, height: 720 };
/** As bin/mullion chooses it. */
export const WESTON = process.env.MULLION_WESTON ?? 'weston';
export const ELECTRON_FOLDER = `${ROOT}build/electron`;
export const OUTPUT_FOLDER = `${ROOT}build/bench`;
