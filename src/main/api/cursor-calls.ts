import type { OffsetRequest, Reply } from '../../generated/api.ts';
import { checkRange } from '../scene/checks.ts';
import type { Point } from '../scene/scene.ts';
import { ignored, type Handlers, type Services } from './handler.ts';

const SCROLL_RANGE = [-100_000, 100_000] as const;

const offsetOf = ({ offsetX, offsetY }: OffsetRequest): Point => ({ x: offsetX, y: offsetY });

export function cursorCalls({ store, cursor }: Services) {
  const ifEnabled = (act: () => Promise<void>): Promise<void> | Reply =>
    store.scene.cursorEnabled
      ? act()
      : ignored('The cursor is disabled; enable it with setCursorState.');

  return {
    setCursorAbsolute: (to) => ifEnabled(() => cursor.move({ to })),

    setCursorRelative: (offset) => ifEnabled(() => cursor.move({ by: offsetOf(offset) })),

    clickCursorAbsolute: (to) => ifEnabled(() => cursor.click({ to })),

    clickCursorRelative: (offset) => ifEnabled(() => cursor.click({ by: offsetOf(offset) })),

    scrollCursor: (offset) =>
      ifEnabled(() => {
        checkRange('offset_x', offset.offsetX, SCROLL_RANGE);
        checkRange('offset_y', offset.offsetY, SCROLL_RANGE);
        return cursor.scroll(offsetOf(offset));
      }),

    setCursorState: ({ enabled }) => cursor.setEnabled(enabled),
  } satisfies Partial<Handlers>;
}
