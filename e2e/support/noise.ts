import { createHash } from 'node:crypto';

/** Bytes that look random, and are the same in every run. */
export const noise = (length: number) => createHash('shake256', { outputLength: length }).digest();
