import type { Widget } from './widgets.ts';

/** Those that run its page and the page's frames. */
export function processesOf({ window: { contents } }: Widget): number[] {
  if (contents.isCrashed()) return [];
  return [...new Set(contents.mainFrame.framesInSubtree.map((frame) => frame.osProcessId))];
}
