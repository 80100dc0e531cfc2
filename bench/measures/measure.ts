import type { Scope } from '../support/scope.ts';

export interface Measure {
  /** What `npm run bench -- NAME` matches, and its key in the results. */
  name: string;
  title: string;
  /** For a measure that takes longer than the usual limit. */
  deadlineMs?: number;
  /** Starts its own contenders in the scope, and throws if it cannot measure. */
  run: (scope: Scope) => Promise<Figure[]>;
}

export type Target = { atMost: number } | { atLeast: number } | { above: number };

/** One row of the table. */
export interface Figure {
  label: string;
  unit: string;
  samples: readonly number[];
  /** The samples to compare with. The ratio is that of the two medians. */
  baseline?: readonly number[];
  /** For the ratio if there is a baseline, and else for the median. */
  target?: Target;
  /** Puts it in the headline table though it has no target. */
  headline?: boolean;
  /** Whose the baseline is, where the label does not say. */
  against?: string;
  /** The panel of the chart that it is a bar in, under this name. */
  bar?: { panel: string; name: string };
  /** A breakdown of the median, in the same unit. */
  parts?: Record<string, number>;
}
