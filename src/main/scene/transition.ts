import type { Curve } from './easing.ts';

/** What the compositor can animate, in the order of its protocol's numbers. */
export const PROPERTIES = ['x', 'y', 'width', 'height', 'scale', 'opacity', 'visible'] as const;

export type Property = (typeof PROPERTIES)[number];

export const RECTANGLE: readonly Property[] = ['x', 'y', 'width', 'height'];

export interface Motion {
  /** The animation's id. */
  readonly serial: number;
  readonly durationMs: number;
  readonly curve: Curve;
}

/** How the screen gets from one scene to the next. */
export interface Transition {
  /** By window. These take over from a running animation even if their targets stay the same. */
  readonly named: ReadonlyMap<number, readonly Property[]>;
  /** Without one, the change is at once. */
  readonly motion?: Motion;
}

export const naming = (id: number, ...properties: Property[]): Transition => ({
  named: new Map([[id, properties]]),
});
