import { NO_PRINTING_HOOKS } from '../generated/main-world.ts';

/** What a window gets, for its preload to hear, in place of a print dialog. */
export const PRINT_EVENT = 'mullion-print';

/** A script for the page's own world. A second run may come after the page's scripts, and does nothing. */
export const NO_PRINTING = `'${PRINT_EVENT}' in this || ${NO_PRINTING_HOOKS}('${PRINT_EVENT}')`;
