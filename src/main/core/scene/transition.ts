import type { Motion, Property } from '../../platform/compositor/animation.ts';

export const RECTANGLE: readonly Property[] = ['x', 'y', 'width', 'height'];

/** How the screen gets from one scene to the next. */
export interface Transition {
  /**
   * The properties that a call named, by window. They take over from a running animation even if
   * their targets stay the same.
   */
  readonly named: ReadonlyMap<number, readonly Property[]>;
  /** Without a motion, the change is not animated. */
  readonly motion?: Motion;
}

export const naming = (id: number, ...properties: Property[]): Transition => ({
  named: new Map([[id, properties]]),
});
