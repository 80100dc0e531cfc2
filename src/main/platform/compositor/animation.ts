/** What the compositor can animate, in the order of its protocol's numbers. */
export const PROPERTIES = ['x', 'y', 'width', 'height', 'scale', 'opacity', 'visible'] as const;

export type Property = (typeof PROPERTIES)[number];

export type Curve = readonly (readonly [time: number, progress: number])[];

export interface Motion {
  /** The animation's id. */
  readonly serial: number;
  readonly durationMs: number;
  readonly curve: Curve;
}
