import type { Box } from '../box.ts';

export interface Check {
  name: string;
  /** What a sound Mullion does. */
  expected: string;
  /** Notes what it sees in the box, and throws if that is not what was expected. */
  run(box: Box): Promise<void>;
}
