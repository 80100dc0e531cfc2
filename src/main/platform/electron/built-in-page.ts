import { join } from 'node:path';
import type { z } from 'zod';
import type { Look } from '../../../common/built-in-pages.ts';
import type { Size } from '../../../common/geometry.ts';
import { Ipc } from '../../../common/ipc.ts';
import { endsWithin } from '../../../common/waiting.ts';
import type { Appearance } from './appearance.ts';
import { CrashBackOff } from './crash-back-off.ts';
import type { PageWindow } from './page-window.ts';
import { TWO_FRAMES } from './painter.ts';
import type { Windows } from './windows.ts';

/** Nothing waits longer than this for a built-in page, even on an overloaded box. */
const TIMEOUT_MS = 5000;

/** A built-in page, whatever its view and its actions are. */
export type AnyBuiltInPage = Omit<BuiltInPage<never, never>, 'show'>;

/** A window with a built-in page, which only draws the view that it is given. */
export class BuiltInPage<View, Action> {
  readonly window: PageWindow;

  private readonly appearance: Appearance;
  /** Whether the page has been sent the current texts and theme. */
  private hasLook = false;
  private loaded: Promise<unknown>;
  private rendered: Promise<unknown> = Promise.resolve();
  private view?: string;
  private readonly running = new Set<() => void>();
  private isPainted = false;
  private reloading?: NodeJS.Timeout;

  constructor(
    windows: Windows,
    private readonly name: string,
    size: Size,
    shape: z.ZodType<Action>,
    act: (action: Action) => void,
  ) {
    this.appearance = windows.appearance.on('changed', this.restyle);
    this.window = windows.create(size, { isBuiltIn: true });
    const { contents } = this.window;
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.ipc.on(Ipc.BUILT_IN_PAGE_ACTION, (event, given: unknown) => {
      const action = shape.safeParse(given);
      if (action.success) act(action.data);
      event.returnValue = true;
    });
    const crashes = new CrashBackOff(name);
    contents.on('render-process-gone', (_event, { reason }) => {
      crashes.noteCrash(reason);
      clearTimeout(this.reloading);
      this.reloading = setTimeout(() => {
        this.loaded = this.load();
        this.render();
      }, crashes.waitMs);
    });
    this.loaded = this.load();
  }

  show(view: View): void {
    const text = JSON.stringify(view);
    if (text === this.view) return;
    this.view = text;
    this.render();
  }

  /** Resolves when the page has the last view, and so takes keys. */
  async untilRendered(): Promise<void> {
    const follow = async (): Promise<void> => {
      for (let awaited; awaited !== this.rendered;) await (awaited = this.rendered);
    };
    await endsWithin(follow(), TIMEOUT_MS);
  }

  /** Call it only for a window that is presented. */
  async untilPainted(): Promise<void> {
    if (this.isPainted) return;
    const { rendered } = this;
    await endsWithin(
      rendered.then(() => this.run(TWO_FRAMES)),
      TIMEOUT_MS,
    );
    this.isPainted = rendered === this.rendered;
  }

  destroy(): void {
    clearTimeout(this.reloading);
    this.appearance.off('changed', this.restyle);
    this.window.destroy();
    for (const end of this.running) end();
  }

  private readonly restyle = (): void => {
    this.hasLook = false;
    if (this.view !== undefined) this.render();
  };

  private load(): Promise<unknown> {
    this.hasLook = false;
    return this.window.contents
      .loadFile(join(__dirname, 'pages', `${this.name}.html`))
      .catch(() => undefined);
  }

  private render(): void {
    const { catalogue, theme } = this.appearance;
    const look: Look = { catalogue, theme };
    const first = this.hasLook ? '' : `mullionLook = ${JSON.stringify(look)};`;
    const script = `${first}mullionShow(${String(this.view)})`;
    this.hasLook = true;
    this.isPainted = false;
    this.rendered = this.loaded.then(() => this.run(script));
  }

  /** A window that goes meanwhile never answers. */
  private run(script: string): Promise<void> {
    const { contents } = this.window;
    return new Promise((resolve) => {
      const end = (): void => {
        this.running.delete(end);
        resolve();
      };
      this.running.add(end);
      if (contents.isDestroyed() || contents.isCrashed()) end();
      else contents.mainFrame.executeJavaScript(script).then(end, end);
    });
  }
}
