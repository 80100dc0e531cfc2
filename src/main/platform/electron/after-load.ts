// Work that would take the CPU from a page waits for that page's load, and its first frame.

/** How long a load may put such work off. */
export const MAX_DELAY_MS = 2000;
/** Lets a page that has just loaded paint first. */
export const AFTER_LOAD_MS = 150;
