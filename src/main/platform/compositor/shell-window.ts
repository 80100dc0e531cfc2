import { EventEmitter, once } from 'node:events';
import {
  NOWHERE,
  sameRectangle,
  sameSize,
  type Point,
  type Rectangle,
  type Size,
} from '../../../common/geometry.ts';
import type { Mullion_window_v1 } from '../../../generated/shell-protocol.ts';
import { PROPERTIES, type Property } from './animation.ts';
import type { Mapping } from './mapping.ts';

/**
 * Where a shell window is, in the scene's coordinates. The rectangle is its frame, which can be
 * animated.
 */
export interface Placement extends Rectangle {
  scale: number;
  opacity: number;
  visible: boolean;
  rank: number;
  focusOnPress: boolean;
  /** The shell window whose frame this one follows, instead of its own. */
  parent?: ShellWindow;
  /** What the window fills, relative to the frame's corner. */
  area: Rectangle;
  /** `clip` and `fullScreen` are only for other programs' windows. */
  clip?: Rectangle;
  fullScreen?: boolean;
}

export interface ShellWindowHost {
  readonly mapping: Mapping;
  markChanged: () => void;
}

/** The protocol's number for the one property that is not in `PROPERTIES`. */
const CLICK_THROUGH = 7;

const NO_SURFACE: Size = { width: 0, height: 0 };

const UNPLACED: Placement = {
  ...NOWHERE,
  scale: 0,
  opacity: 0,
  visible: false,
  rank: 0,
  focusOnPress: false,
  area: NOWHERE,
};

const isSame = (a: Placement, b: Placement): boolean =>
  sameRectangle(a, b) &&
  a.scale === b.scale &&
  a.opacity === b.opacity &&
  a.visible === b.visible &&
  a.rank === b.rank &&
  a.focusOnPress === b.focusOnPress &&
  a.parent === b.parent &&
  a.fullScreen === b.fullScreen &&
  sameRectangle(a.area, b.area) &&
  sameRectangle(a.clip ?? NOWHERE, b.clip ?? NOWHERE);

/** Converts to the protocol's fixed-point numbers, which have 16 bits of fraction. */
export const toFine = (value: number): number =>
  Math.max(-(2 ** 31), Math.min(Math.round(value * 65536), 2 ** 31 - 1));

/** The shell's handle on the window that has `token`. It may exist before that window does. */
export class ShellWindow extends EventEmitter<{ pressed: [cursor: Point]; drawn: [] }> {
  /** The placement as it was last set. */
  placement = UNPLACED;
  /** Another program has closed its window, and was still connected then. */
  isWithdrawn = false;

  /** `sent` and `drawn` are in real pixels. */
  private sent = UNPLACED;
  private drawn = NO_SURFACE;
  private sentMapping?: Mapping;
  /** Undefined once destroyed. A page's last events come later, and a request then would be fatal. */
  private proxy?: Mullion_window_v1;

  constructor(
    readonly token: string,
    proxy: Mullion_window_v1,
    private readonly host: ShellWindowHost,
  ) {
    super();
    this.proxy = proxy;
    proxy.on('pressed', (x, y) => this.emit('pressed', { x, y }));
    proxy.on('withdrawn', () => (this.isWithdrawn = true));
    proxy.on('drawn', (width, height) => {
      this.drawn = { width, height };
      this.emit('drawn');
    });
  }

  get mapping(): Mapping {
    return this.host.mapping;
  }

  get isNew(): boolean {
    return this.placement === UNPLACED;
  }

  get hasDrawn(): boolean {
    return this.drawn.width > 0;
  }

  /** The size in real pixels that the window should fill. */
  get pixelSize(): Size {
    return this.sent.area;
  }

  /**
   * Sends what is named or differs from last time, and returns those properties. It takes effect
   * with the compositor's next commit.
   */
  set(placement: Placement, named: readonly Property[] = [], isAnimated = false): Property[] {
    const { sent, proxy, mapping } = this;
    if (!proxy) return [];
    // Every change of the scene calls this for every window, so an unchanged one must be cheap.
    if (named.length === 0 && mapping === this.sentMapping && isSame(placement, this.placement))
      return [];
    this.sentMapping = mapping;
    const next = {
      ...placement,
      ...mapping.toPixelRectangle(placement),
      area: mapping.toPixelPart(placement.area),
      clip: placement.clip && mapping.toPixelPart(placement.clip),
    };
    const animated = Number(isAnimated && !this.isNew);
    this.placement = placement;
    this.sent = next;

    const changed = PROPERTIES.filter((name) => sent[name] !== next[name] || named.includes(name));
    for (const name of changed)
      this.send(proxy.set(PROPERTIES.indexOf(name), toFine(Number(next[name])), animated));

    const { area, clip = NOWHERE, fullScreen = false } = next;
    if (sent.parent !== next.parent) this.send(proxy.set_parent(next.parent?.token ?? ''));
    if (!sameRectangle(sent.area, area))
      this.send(proxy.set_area(area.x, area.y, area.width, area.height));
    if (!sameRectangle(sent.clip ?? NOWHERE, clip))
      this.send(proxy.set_clip(clip.x, clip.y, clip.width, clip.height));
    if ((sent.fullScreen ?? false) !== fullScreen)
      this.send(proxy.set_full_screen(Number(fullScreen)));
    if (sent.rank !== next.rank) this.send(proxy.set_rank(next.rank));
    if (sent.focusOnPress !== next.focusOnPress)
      this.send(proxy.set_focus_on_press(Number(next.focusOnPress)));
    return changed;
  }

  focus(): void {
    this.send(this.proxy?.focus());
  }

  setOpaque(isOpaque: boolean): void {
    void this.proxy?.set_opaque(Number(isOpaque));
  }

  /** Call it before the window first draws. */
  letClicksThrough(): void {
    this.send(this.proxy?.set(CLICK_THROUGH, toFine(1), 0));
  }

  markBlank(): void {
    void this.proxy?.mark_blank();
  }

  expectContent(): void {
    void this.proxy?.expect_content();
  }

  /** For a surface that is being unmapped, which the compositor has yet to report. */
  forgetDrawn(): void {
    this.drawn = NO_SURFACE;
  }

  /** Resolves when the window has drawn that many pixels, or else when the signal aborts. */
  async untilDrawn(size: Size, signal: AbortSignal): Promise<void> {
    while (!sameSize(this.drawn, size) && !signal.aborted) {
      await once(this, 'drawn', { signal }).catch(() => undefined);
    }
  }

  /**
   * Asks the program to close the window, and destroys the shell window whatever the program does.
   */
  close(): void {
    void this.proxy?.close();
    this.destroy();
  }

  destroy(): void {
    this.removeAllListeners('pressed');
    this.send(this.proxy?.destroy());
    this.proxy = undefined;
  }

  private send(request: Promise<void> | undefined): void {
    void request;
    this.host.markChanged();
  }
}
