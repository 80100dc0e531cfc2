import { withoutCredentials } from '../../../common/text.ts';
import type { Core } from '../../core/core.ts';
import type { KeptPage } from '../../core/hooks.ts';
import { pageAreaOf } from '../../core/scene/chrome.ts';
import { updateWidget } from '../../core/scene/edit.ts';
import { findWidget } from '../../core/scene/scene.ts';
import { onDocument, untilNotWhite } from '../../core/widgets/content.ts';
import { BLANK } from '../../core/widgets/page.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import { BlankPages } from './blank-pages.ts';
import { Folder } from './folder.ts';
import { PageWatch } from './page-watch.ts';
import { Pictures } from './pictures.ts';
import { StartPicture } from './start-picture.ts';

/** A widget that has had nothing to show for this long gets its picture, though nothing has failed yet. */
const LATE_MS = 5000;

/** Follows the widgets whose pictures are kept: takes those, shows them, and erases them. */
export class Keeper {
  readonly blankPages: BlankPages;
  private pages: readonly KeptPage[] = [];
  /** The profiles that have had a widget since the start. */
  private readonly known = new Set<string>();
  private readonly pictures: Pictures;
  private readonly startPicture: StartPicture;
  private readonly watches = new WeakMap<Widget, PageWatch>();
  /** The widgets whose first page was not their home, until they go there. */
  private readonly away = new WeakSet<Widget>();

  constructor(
    private readonly core: Core,
    path: string,
  ) {
    const { widgets, activity, storage, store, supervisor } = core;
    const folder = new Folder(path);
    this.pictures = new Pictures(folder, supervisor.failures > 1);
    this.blankPages = new BlankPages(core);
    this.startPicture = new StartPicture(core, folder);
    widgets.on('opened', (widget) => this.follow(widget));
    activity.on('used', (id) => {
      const { keptPicture, hasDialog } = findWidget(store.scene, id) ?? {};
      // The page beneath a picture gets no input.
      if (!keptPicture || hasDialog) this.noteUse(widgets.find(id));
    });
    storage.on('resetting', (profile) => this.erase(profile));
    storage.on('erasing', (profile) => this.erase(profile));
  }

  configure(given: readonly KeptPage[]): void {
    const { widgets, profiles } = this.core;
    this.pages = given.filter(({ profile }) => !profiles.isInMemory(profile));
    this.pictures.keepOnly(this.pages);
    this.startPicture.configure(this.pages);
    for (const widget of widgets.all()) {
      this.follow(widget);
      if (!this.pageOf(widget)) this.hide(widget);
    }
  }

  /** Returns false if the widget's page has no picture that fits. */
  show(widget: Widget): boolean {
    const { store, compositor, widgets } = this.core;
    const [page, wanted] = [this.pageAtHome(widget), findWidget(store.scene, widget.id)];
    if (!page || !wanted || widget.page.isCovered || !widgets.chrome()) return false;
    if (wanted.keptPicture) return true;
    const size = compositor.mapping.toPixelSize(pageAreaOf(wanted, store.scene.screen));
    const keptPicture = this.pictures.find(page, size);
    if (keptPicture)
      store.changeIfOpen(wanted.id, (scene) => updateWidget(scene, wanted.id, { keptPicture }));
    return keptPicture !== undefined;
  }

  stop(): void {
    this.pages = [];
  }

  private hide(widget: Widget): void {
    const [{ store }, { id }] = [this.core, widget];
    this.blankPages.forget(widget);
    if (findWidget(store.scene, id)?.keptPicture)
      store.changeIfOpen(id, (scene) => updateWidget(scene, id, { keptPicture: undefined }));
  }

  private pageOf({ id, page, profile }: Widget): KeptPage | undefined {
    const { name, playlist = name } = findWidget(this.core.store.scene, id) ?? {};
    const isOwn = (one: KeptPage): boolean =>
      one.owner === playlist && one.profile === profile && one.url === page.home;
    return page.isPopup ? undefined : this.pages.find(isOwn);
  }

  private pageAtHome(widget: Widget): KeptPage | undefined {
    return widget.page.beganAtHome && !this.away.has(widget) ? this.pageOf(widget) : undefined;
  }

  private noteUse(widget: Widget | undefined): void {
    if (widget && this.pages.some(({ profile }) => profile === widget.profile))
      this.pictures.markUsed(widget.profile);
  }

  private erase(profile?: string): void {
    const isMeant = (one: { profile: string }): boolean => (profile ?? one.profile) === one.profile;
    this.pictures.erase(profile);
    if (this.pages.some(isMeant)) this.startPicture.erase();
    for (const widget of this.core.widgets.all().filter(isMeant)) {
      this.watches.get(widget)?.outdate();
      this.hide(widget);
    }
  }

  private follow(widget: Widget): void {
    const { profile } = widget;
    if (!this.known.has(profile) && this.core.profiles.find(profile)?.wasResetAtStart)
      this.erase(profile);
    this.known.add(profile);
    const { name, playlist } = findWidget(this.core.store.scene, widget.id) ?? {};
    const isOwned = this.pages.some(({ owner }) => owner === (playlist ?? name));
    if (!isOwned || widget.page.isPopup || this.watches.has(widget)) return;
    const host = {
      page: () => this.pageAtHome(widget),
      onKept: () => void this.startPicture.update(),
    };
    this.watches.set(widget, new PageWatch(this.core, widget, this.pictures, host));
    // A playlist decides by itself when an item has failed.
    if (playlist !== undefined) return;
    this.followAddresses(widget, name);
    this.coverWhileFailing(widget);
    this.blankPages.follow(widget);
  }

  /** An address that a call or the bars give may log somebody in. */
  private followAddresses(widget: Widget, name?: string): void {
    const { page, window } = widget;
    const isAt = (url = ''): boolean => withoutCredentials(page.url) === withoutCredentials(url);
    const isAtHome = (): boolean =>
      isAt(this.core.hooks.apps().find((app) => app.name === name)?.url);
    if (!isAtHome()) this.away.add(widget);
    page.on('asked', () => {
      if (isAtHome()) this.away.delete(widget);
      else if (!isAt(window.contents.getURL()) && !isAt(BLANK)) this.noteUse(widget);
    });
  }

  private coverWhileFailing(widget: Widget): void {
    const { id, page, window } = widget;
    let documents = 0;
    const { store } = this.core;
    let isAwaited = true;
    const late = setTimeout(() => {
      isAwaited = false;
      this.show(widget);
    }, LATE_MS);
    window.contents.on('destroyed', () => clearTimeout(late));
    const judge = (state = page.state): void => {
      if (!this.pageAtHome(widget)) this.hide(widget);
      else if (state.is === 'failed' && (state.kind ?? state.status) && state.kind !== 'unloaded')
        this.show(widget);
    };
    page.on('reached', (outcome) => {
      documents++;
      judge(outcome);
    });
    // The error page must find the picture there.
    page.prependListener('settled', () => judge());
    onDocument(widget, () => {
      const own = documents;
      const isCurrent = (): boolean => own === documents && page.state.is !== 'failed';
      const isCovered = (): boolean => findWidget(store.scene, id)?.keptPicture !== undefined;
      const reveal = (): void => {
        if (!isCurrent()) return;
        clearTimeout(late);
        isAwaited = false;
        this.hide(widget);
      };
      // A page that is out of sight draws nothing to judge it by.
      const goesOn = (): boolean => isCurrent() && window.isMapped && (isAwaited || isCovered());
      untilNotWhite(widget, goesOn).then(reveal, () => undefined);
    });
  }
}
