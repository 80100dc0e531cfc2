import type { Point } from '../../../common/geometry.ts';
import type { OffsetRequest, Reply } from '../../../generated/api.ts';
import { ignored, type Handlers } from '../api/handlers.ts';
import type { Core } from '../core.ts';
import { checkRange } from '../scene/checks.ts';

const SCROLL_RANGE = [-100_000, 100_000] as const;

const offsetOf = ({ offsetX, offsetY }: OffsetRequest): Point => ({ x: offsetX, y: offsetY });

export function cursorCalls({ store, cursor, hooks, activity }: Core) {
  async function ifEnabled(act: () => Promise<void>, wakes = false): Promise<Reply | undefined> {
    if (!store.scene.cursorEnabled)
      return ignored('The cursor is disabled; enable it with setCursorState.');
    activity.noteInput();
    if (!store.scene.display.isOn) {
      if (wakes) activity.emit('wake');
      return ignored('The screen was off, so no window has had this.');
    }
    await act();
    await hooks.afterInput();
    return undefined;
  }

  return {
    setCursorAbsolute: (to) => ifEnabled(() => cursor.move({ to })),

    setCursorRelative: (offset) => ifEnabled(() => cursor.move({ by: offsetOf(offset) })),

    clickCursorAbsolute: (to) => ifEnabled(() => cursor.click({ to }), true),

    clickCursorRelative: (offset) => ifEnabled(() => cursor.click({ by: offsetOf(offset) }), true),

    scrollCursor: (offset) =>
      ifEnabled(() => {
        checkRange('offset_x', offset.offsetX, SCROLL_RANGE);
        checkRange('offset_y', offset.offsetY, SCROLL_RANGE);
        return cursor.scroll(offsetOf(offset));
      }),

    setCursorState: ({ enabled }) => cursor.setEnabled(enabled),
  } satisfies Partial<Handlers>;
}
