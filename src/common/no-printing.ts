import { NO_PRINTING_HOOKS } from '../generated/main-world.ts';

/** The event that a window fires at its preload instead of opening a print dialog. */
export const PRINT_EVENT = 'mullion-print';

/** A script for the page's own world. A second run may come after the page's scripts, and does nothing. */
export const NO_PRINTING = `'${PRINT_EVENT}' in this || ${NO_PRINTING_HOOKS}('${PRINT_EVENT}')`;
