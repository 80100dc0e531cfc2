import { readFileSync } from 'node:fs';
import { eventually, SCREEN, type Box } from './box.ts';
import { SURFACE } from './colours.ts';
import { descendantsOf } from './processes.ts';

/** Where the keyboard lies on the tests' screen. */
export const KEYBOARD = { x: 0, y: 348, width: SCREEN.width, height: 252 };

/** The middle of the key in this row, and this many of the 14 columns from the left. */
export const keyPoint = (row: number, columns: number) => ({
  x: Math.round(32 + (columns * 736) / 14),
  y: Math.round(KEYBOARD.y + 10 + (row + 0.5) * 44.8),
});

export const isKeyboardOpen = async (box: Box) => (await box.colour(5, 590)) === SURFACE;

export const keyboardIs = (box: Box, state: 'open' | 'closed') =>
  eventually(() => isKeyboardOpen(box)).toBe(state === 'open');

/** How many processes run pages. */
export function countPageProcesses(box: Box) {
  return descendantsOf(box.launcher.process.pid!).filter(({ pid }) => {
    try {
      return readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes('--type=renderer');
    } catch {
      return false;
    }
  }).length;
}
