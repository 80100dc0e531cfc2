import * as z from 'zod';
import type { VolumeView } from '../../../common/built-in-pages.ts';
import { roundEdges, type Rectangle, type Size } from '../../../common/geometry.ts';
import type { Core } from '../../core/core.ts';
import { unitOf } from '../../core/scene/chrome.ts';
import { BuiltInPage } from '../../platform/electron/built-in-page.ts';

const SHOWN_MS = 2500;
/** At 720p. */
const SIZE = { width: 400, height: 64 };
const SAFE_MARGIN = 0.05;
/** Just above a notice. */
const RANK = 2 ** 30 + 2;

/** At the top, since subtitles, notices and the keyboard are at the bottom. */
function areaOn(screen: Size): Rectangle {
  const [width, height] = [SIZE.width * unitOf(screen), SIZE.height * unitOf(screen)];
  return roundEdges({
    x: (screen.width - width) / 2,
    y: screen.height * SAFE_MARGIN,
    width,
    height,
  });
}

/** Shows the volume for a moment. Its window is not in the scene, and exists only meanwhile. */
export class Indicator {
  private page?: BuiltInPage<VolumeView, never>;
  private timer?: NodeJS.Timeout;

  constructor(private readonly core: Core) {}

  readonly show = (view: VolumeView): void => {
    const { isOn, isConnected } = this.core.store.scene.display;
    if (!isOn || !isConnected) return;
    const page = (this.page ??= this.open());
    clearTimeout(this.timer);
    page.show(view);
    void page.untilPainted().then(() => {
      if (this.page !== page) return;
      clearTimeout(this.timer);
      this.timer = setTimeout(() => {
        this.close();
        this.commit();
      }, SHOWN_MS);
    });
  };

  readonly close = (): void => {
    clearTimeout(this.timer);
    this.page?.destroy();
    this.page = undefined;
  };

  private open(): BuiltInPage<VolumeView, never> {
    const { windows, store } = this.core;
    const area = areaOn(store.scene.screen);
    const page = new BuiltInPage<VolumeView, never>(
      windows,
      'volume',
      area,
      z.never(),
      () => undefined,
    );
    const { shellWindow } = page.window;
    const look = { scale: 1, opacity: 255, visible: true, rank: RANK, focusOnPress: false };
    shellWindow.letClicksThrough();
    shellWindow.set({ ...area, ...look, area: { ...area, x: 0, y: 0 } });
    void page.window.present(area, { isNew: true });
    this.commit();
    return page;
  }

  /** Only the reconciler may commit, since it may be waiting for other windows to draw. */
  private commit(): void {
    void this.core.store.change((scene) => scene);
  }
}
