import * as z from 'zod';
import type { StartPictureView } from '../../../common/built-in-pages.ts';
import { endsWithin, Sequence } from '../../../common/waiting.ts';
import type { Core } from '../../core/core.ts';
import type { KeptPage } from '../../core/hooks.ts';
import { rectangleOf } from '../../core/widgets/configured.ts';
import { BuiltInPage } from '../../platform/electron/built-in-page.ts';
import type { Folder } from './folder.ts';
import { launchKey } from './launch-key.ts';
import { digest, fileOf } from './pictures.ts';

/** Says what the picture was made from: the layout's digest, and then that of the rest. */
const RECORD = 'screen.txt';
const DRAW_MS = 30_000;
const FIRST_WORKSPACE = 1;

const isOwn = (name: string): boolean => name.startsWith('screen');

/** The one picture of the whole screen that the shell shows at the start, with its sign. */
export class StartPicture {
  private pages: readonly KeptPage[] = [];
  private name = '';
  private erasures = 0;
  private readonly updates = new Sequence();

  constructor(
    private readonly core: Core,
    private readonly folder: Folder,
  ) {}

  /** Takes the picture off the screen and the disk if it is of other pages or places. */
  configure(pages: readonly KeptPage[]): void {
    const { run, compositor, hooks, store } = this.core;
    // A playlist that fills the screen starts beneath the apps of its layer, and any other above.
    const rankOf = ({ owner, start }: KeptPage): number => {
      if (hooks.apps().some(({ name }) => name === owner)) return 0;
      return start && rectangleOf(start, store.scene.screen).fullScreen ? -1 : 1;
    };
    this.pages = pages
      .filter(({ start }) => start && (start.workspace ?? 0) <= FIRST_WORKSPACE)
      .sort((a, b) => (a.start?.layer ?? 0) - (b.start?.layer ?? 0) || rankOf(a) - rankOf(b));
    const isReload = this.name !== '';
    this.name = `screen-${launchKey(run.args)}.png`;
    if (!this.record.startsWith(this.layout)) {
      if (compositor.cover === 'keptPicture') compositor.uncover();
      this.erase();
    }
    // At a start, the pages need the CPU, and the first that is kept has this done.
    if (isReload) void this.update();
  }

  erase(): void {
    this.erasures++;
    this.folder.erase(isOwn);
  }

  /** Draws it again if one of its parts has changed. */
  update(): Promise<void> {
    return this.updates.run(async () => {
      const { folder, name, erasures } = this;
      const { catalogue, theme } = this.core.appearance;
      const view = this.view();
      const record = `${this.layout} ${digest([view, catalogue.language, theme])}`;
      if (view.layers.length === 0 || (record === this.record && folder.picture(name))) return;
      const file = await this.draw(view);
      if (!file || erasures !== this.erasures || !(await folder.write(name, file))) return;
      folder.remove((other) => isOwn(other) && other !== name && other !== RECORD);
      await folder.write(RECORD, record);
    });
  }

  private get record(): string {
    return this.folder.read(RECORD)?.toString() ?? '';
  }

  private get layout(): string {
    const { rotation } = this.core.config.screen;
    const places = this.pages.map((page) => {
      const { x, y, width, height, opacity } = page.start ?? {};
      return [fileOf(page), x, y, width, height, opacity];
    });
    return digest([rotation, places]);
  }

  private view(): StartPictureView {
    const { store, compositor } = this.core;
    const { screen, display } = store.scene;
    const { rotation, size } = display;
    const layers = this.pages.flatMap((page) => {
      const stored = this.folder.picture(fileOf(page));
      if (!stored || !page.start) return [];
      const place = compositor.mapping.toPixelRectangle(rectangleOf(page.start, screen));
      const { x, y, width, height } = place;
      if (stored.width !== width || stored.height > height || stored.height < height / 2) return [];
      return { x, y, width, height, url: stored.url, opacity: page.start.opacity ?? 255 };
    });
    const turned = rotation % 180 === 0 ? size : { width: size.height, height: size.width };
    return { screen: turned, rotation, layers };
  }

  /** The page is never shown: it draws on a canvas, which has the fonts and the theme. */
  private async draw(view: StartPictureView): Promise<Buffer | undefined> {
    let resolve: (file: string) => void = () => undefined;
    const promise = new Promise<string>((own) => (resolve = own));
    const size = { width: 1, height: 1 };
    const { windows } = this.core;
    const page = new BuiltInPage<StartPictureView, string>(
      windows,
      'start-picture',
      size,
      z.string(),
      resolve,
    );
    page.show(view);
    const isDrawn = await endsWithin(promise, DRAW_MS);
    page.destroy();
    return isDrawn ? Buffer.from(await promise, 'base64') : undefined;
  }
}
