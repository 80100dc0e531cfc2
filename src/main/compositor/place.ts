import { EventEmitter, once } from 'node:events';
import { NOWHERE, sameRectangle, sameSize } from '../../common/geometry.ts';
import type { Mullion_window_v1 } from '../../generated/shell-protocol.ts';
import type { Rectangle, Size } from '../scene/scene.ts';

export interface Placement extends Rectangle {
  opacity: number;
  rank: number;
  focusOnPress: boolean;
  /** These two are for other programs' windows. */
  clip?: Rectangle;
  fullScreen?: boolean;
}

export const NO_SURFACE: Size = { width: 0, height: 0 };

/** A place on the screen, which the window that has `token` fills. */
export class Place extends EventEmitter<{ pressed: []; drawn: [] }> {
  private sent: Placement = { x: 0, y: 0, ...NO_SURFACE, opacity: 0, rank: 0, focusOnPress: false };
  private drawn = NO_SURFACE;

  constructor(
    readonly token: string,
    private readonly proxy: Mullion_window_v1,
    private readonly markChanged: () => void,
  ) {
    super();
    proxy.on('pressed', () => this.emit('pressed'));
    proxy.on('drawn', (width, height) => {
      this.drawn = { width, height };
      this.emit('drawn');
    });
  }

  get rectangle(): Rectangle {
    return this.sent;
  }

  /** Sends what differs from last time. It takes effect with the compositor's next commit. */
  set(next: Placement): void {
    const { sent, proxy } = this;
    this.sent = next;
    if (!sameRectangle(sent, next)) {
      this.send(proxy.set_rectangle(next.x, next.y, next.width, next.height));
    }
    const { clip = NOWHERE, fullScreen = false } = next;
    if (!sameRectangle(sent.clip ?? NOWHERE, clip))
      this.send(proxy.set_clip(clip.x, clip.y, clip.width, clip.height));
    if ((sent.fullScreen ?? false) !== fullScreen)
      this.send(proxy.set_full_screen(Number(fullScreen)));
    if (sent.opacity !== next.opacity) this.send(proxy.set_opacity(next.opacity));
    if (sent.rank !== next.rank) this.send(proxy.set_rank(next.rank));
    if (sent.focusOnPress !== next.focusOnPress) {
      this.send(proxy.set_focus_on_press(Number(next.focusOnPress)));
    }
  }

  focus(): void {
    this.send(this.proxy.focus());
  }

  /** Resolves when the window has drawn at that size, or else when the signal aborts. */
  async untilDrawn(size: Size, signal: AbortSignal): Promise<void> {
    while (!sameSize(this.drawn, size) && !signal.aborted) {
      await once(this, 'drawn', { signal }).catch(() => undefined);
    }
  }

  /** Asks the program to close the window, and gives up the place whatever it does. */
  close(): void {
    void this.proxy.close();
    this.destroy();
  }

  destroy(): void {
    this.removeAllListeners('pressed');
    this.send(this.proxy.destroy());
  }

  private send(request: Promise<void>): void {
    void request;
    this.markChanged();
  }
}
