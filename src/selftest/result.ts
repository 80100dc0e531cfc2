export interface Result {
  name: string;
  result: 'passed' | 'failed' | 'not applicable';
  expected: string;
  seen: string;
  seconds: number;
  /** What Mullion logged during a check that failed. */
  log?: string[];
}

/** One step of a check has gone wrong. The message is what was seen. */
export class Mismatch extends Error {
  constructor(
    readonly expected: string,
    seen: string,
  ) {
    super(seen);
  }
}

/** The message says why the check cannot be made here. */
export class NotApplicable extends Error {}
