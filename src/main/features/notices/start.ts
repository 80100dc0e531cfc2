import * as z from 'zod';
import type { Notice, NoticeView } from '../../../common/built-in-pages.ts';
import { areaOf, roundEdges, type Rectangle } from '../../../common/geometry.ts';
import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import { unitOf } from '../../core/scene/chrome.ts';
import { canBeSeen, findWidget, seenPartOf, type Scene } from '../../core/scene/scene.ts';
import { BuiltInPage } from '../../platform/electron/built-in-page.ts';

const SHOWN_MS = 5000;
/** The most room that a notice takes, at 720p. */
const ROOM = { width: 900, height: 160 };
const SAFE_MARGIN = 0.05;
/** The virtual keyboard's rank is just beneath. */
const ABOVE_ALL = 2 ** 30 + 1;

/** At the bottom of the widget, and not scaled with it. Undefined if the widget cannot be seen. */
function roomIn(scene: Scene, id: number, covers: boolean): Rectangle | undefined {
  const widget = findWidget(scene, id);
  if (!widget || !canBeSeen(scene, widget)) return;
  const [seen, unit] = [seenPartOf(scene, widget), unitOf(scene.screen)];
  if (covers) return roundEdges(seen);
  const width = Math.min(seen.width, ROOM.width * unit);
  const height = Math.min(seen.height, ROOM.height * unit);
  const bottom = Math.min(seen.y + seen.height, scene.screen.height * (1 - SAFE_MARGIN));
  const [x, y] = [seen.x + (seen.width - width) / 2, Math.max(seen.y, bottom - height)];
  const room = roundEdges({ x, y, width, height });
  return areaOf(room) > 0 ? room : undefined;
}

/** One notice shows at a time. Its window is not in the scene, and exists only meanwhile. */
class Notices {
  private shown?: {
    id: number;
    covers: boolean;
    page: BuiltInPage<NoticeView, never>;
    timer?: NodeJS.Timeout;
  };

  constructor(private readonly core: Core) {
    core.store.on('changed', (scene, previous) => {
      // The new screen's mapping comes only with the reconciler.
      if (scene.display !== previous.display) this.close();
      else this.place(scene);
    });
  }

  readonly show = (id: number, notice: Notice): (() => void) => {
    const { store } = this.core;
    const covers = notice.is === 'countdown';
    const room = roomIn(store.scene, id, covers);
    if (!room) return () => undefined;
    if (this.shown?.covers !== covers) this.close();
    clearTimeout(this.shown?.timer);
    const page = this.shown?.page ?? this.open(room, covers);
    const shown: typeof this.shown = (this.shown = { id, covers, page });
    const close = (): void => {
      if (this.shown !== shown) return;
      this.close();
      this.commit();
    };
    page.show({ ...notice, unit: unitOf(store.scene.screen) });
    this.commit();
    void page.untilPainted().then(() => {
      if (this.shown === shown) shown.timer = setTimeout(close, SHOWN_MS);
    });
    return close;
  };

  readonly close = (): void => {
    clearTimeout(this.shown?.timer);
    this.shown?.page.destroy();
    this.shown = undefined;
  };

  private open(room: Rectangle, covers: boolean): BuiltInPage<NoticeView, never> {
    const page = new BuiltInPage<NoticeView, never>(
      this.core.windows,
      'notice',
      room,
      z.never(),
      () => undefined,
    );
    if (!covers) page.window.shellWindow.letClicksThrough();
    return page;
  }

  /** Only the reconciler may commit, since it may be waiting for other windows to draw. */
  private commit(): void {
    void this.core.store.change((scene) => scene);
  }

  private place(stored: Scene): void {
    if (!this.shown) return;
    const room = roomIn(this.core.hooks.adjustScene(stored), this.shown.id, this.shown.covers);
    if (!room) {
      this.close();
      return;
    }
    const { window } = this.shown.page;
    const { isNew } = window.shellWindow;
    const look = { scale: 1, opacity: 255, visible: true, rank: ABOVE_ALL, focusOnPress: false };
    window.shellWindow.set({ ...room, ...look, area: { ...room, x: 0, y: 0 } });
    void window.present(room, { isNew });
  }
}

export function start(core: Core): Running {
  const notices = new Notices(core);
  return { showNotice: notices.show, stop: notices.close };
}
