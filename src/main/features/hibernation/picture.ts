import { BaseWindow, ImageView, nativeImage, type NativeImage, type WebContents } from 'electron';
import { sameSize, type Rectangle, type Size } from '../../../common/geometry.ts';
import type { Core } from '../../core/core.ts';
import type { Surface } from '../../core/reconciler/window-kind.ts';
import type { ShellWindow } from '../../platform/compositor/shell-window.ts';
import { bareWindowOptions } from '../../platform/electron/window-options.ts';

const MAX_BYTES = 2 ** 20;
const QUALITY = 90;

interface Shown {
  window: BaseWindow;
  view: ImageView;
  /** What it was last drawn for. */
  size?: Size;
}

function isOpaque(image: NativeImage): boolean {
  const pixels = image.toBitmap();
  for (let alpha = 3; alpha < pixels.length; alpha += 4) if (pixels[alpha] !== 255) return false;
  return true;
}

/** A JPEG is far quicker both ways, but has no alpha. A picture that is too large is halved. */
function compress(image: NativeImage): Buffer {
  const bytes = isOpaque(image) ? image.toJPEG(QUALITY) : image.toPNG();
  if (bytes.length <= MAX_BYTES) return bytes;
  return compress(image.resize({ width: Math.ceil(image.getSize().width / 2), quality: 'good' }));
}

export async function takePicture(contents: WebContents): Promise<Buffer | undefined> {
  // With no frame to capture, Electron 33 gives an empty image and the current one rejects.
  const image = await contents.capturePage(undefined, { stayHidden: true }).catch(() => undefined);
  return image?.isEmpty() === false ? compress(image) : undefined;
}

/** Keeps the picture's proportions. What is too much is cut off at the right or the bottom. */
function fill(image: NativeImage, size: Size): NativeImage {
  const { width, height } = image.getSize();
  const scale = Math.max(size.width / width, size.height / height);
  const [newWidth, newHeight] = [Math.ceil(width * scale), Math.ceil(height * scale)];
  return scale === 1
    ? image
    : image.resize({ width: newWidth, height: newHeight, quality: 'good' });
}

/** A page's picture. While it is shown it has a window, which has no page and so no process. */
export class Picture {
  /** It is placed from the start, since a change of the scene waits for no new shell window. */
  private readonly shellWindow: ShellWindow;
  private shown?: Shown;

  constructor(
    private readonly core: Core,
    private readonly bytes: Buffer,
    private readonly parent: ShellWindow,
  ) {
    this.shellWindow = core.compositor.createWindow();
  }

  get hasDrawn(): boolean {
    return this.shellWindow.hasDrawn;
  }

  /** `background` is `#rrggbbaa`. `isWanted` opens the window, which stays until it is not needed. */
  surface(
    area: Rectangle,
    background: string,
    isWanted: boolean,
    onDrawn: () => Promise<void> | undefined,
  ): Surface {
    const { shellWindow, parent } = this;
    return {
      shellWindow,
      placement: { area, parent, opacity: 255, visible: true, focusOnPress: false },
      hasKeys: false,
      draw: ({ isNeeded }) =>
        isNeeded && (isWanted || this.shown)
          ? this.draw(shellWindow.pixelSize, background)?.then(onDrawn)
          : undefined,
    };
  }

  close(): void {
    if (this.shown?.window.isDestroyed() === false) this.shown.window.destroy();
    this.shown = undefined;
    this.shellWindow.forgetDrawn();
  }

  /** The picture goes with the next commit. Its window would go at once, so that waits. */
  destroy(commit: () => Promise<void>): void {
    this.shellWindow.set({ ...this.shellWindow.placement, opacity: 0 });
    void commit().then(() => {
      this.close();
      this.shellWindow.destroy();
    });
  }

  private draw({ width, height }: Size, background: string): Promise<void> | undefined {
    const size = { width, height };
    const shown = (this.shown ??= this.open(size));
    const { window, view } = shown;
    if (shown.size && sameSize(shown.size, size)) return;
    shown.size = size;
    const image = fill(nativeImage.createFromBuffer(this.bytes), size);
    // Electron reads the alpha first.
    window.contentView.setBackgroundColor(`#${background.slice(7)}${background.slice(1, 7)}`);
    view.setImage(image);
    view.setBounds({ x: 0, y: 0, ...image.getSize() });
    window.setBounds({ x: 0, y: 0, ...size });
    window.showInactive();

    const waitMs = this.core.config.screen.frame_wait_ms;
    return this.shellWindow.untilDrawn(size, AbortSignal.timeout(waitMs));
  }

  private open(size: Size): Shown {
    const options = bareWindowOptions(this.shellWindow.token, size);
    const window = new BaseWindow({ ...options, transparent: true, backgroundColor: '#00000000' });
    const view = new ImageView();
    window.contentView.addChildView(view);
    return { window, view };
  }
}
