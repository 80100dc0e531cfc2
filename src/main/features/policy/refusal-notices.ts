import type { WebContents } from 'electron';
import type { Notice } from '../../../common/built-in-pages.ts';
import { directionOfKey } from '../../../common/remote-messages.ts';
import type { Core } from '../../core/core.ts';
import type { KeyHandler } from '../../core/input/key-router.ts';
import { focusOf } from '../../core/scene/scene.ts';
import type { Widget } from '../../core/widgets/widget.ts';

/** A page's answer to a key or a click comes within this time, as for Chromium's user activation. */
const ANSWER_MS = 5000;
/** How long a server may take to answer the viewer's link with a download or a redirect. */
const SERVER_MS = 60_000;
const MAX_HOST_LENGTH = 253;

/** By the `what` of WIDGET_EV_BLOCKED. A page learns of any other refusal, and can say so itself. */
const NOTICES = new Map<string, Notice['is']>([
  ['url', 'link'],
  ['file', 'link'],
  ['download', 'download'],
  ['external-protocol', 'app'],
  ['file-chooser', 'upload'],
  ['print', 'print'],
  ['popup', 'popup'],
]);

/** The viewer's last key or click in a page. */
interface Action {
  at: number;
  /** Whether the page has been replaced since, as by one that redirects with a script. */
  hasLeft?: boolean;
  /** Set while the navigation that followed the action is the page's last. */
  awaitsServer?: boolean;
}

/** Tells the viewer of a refusal, if it answers something that the viewer did. */
export class RefusalNotices {
  private readonly actions = new WeakMap<WebContents, Action>();

  /** Takes no key. It comes first, since a key on the keyboard or in a picker acts on the page too. */
  readonly keyHandler: KeyHandler = {
    priority: 100,
    handle: ({ key }) => {
      if (!directionOfKey(key)) this.noteInFocus();
      return undefined;
    },
  };

  constructor(private readonly core: Pick<Core, 'store' | 'widgets' | 'windows' | 'hooks'>) {
    core.windows.on('created', ({ isBuiltIn, shellWindow }) => {
      if (isBuiltIn) shellWindow.on('pressed', () => this.noteInFocus());
    });
  }

  watch({ window: { contents, shellWindow }, page, stack }: Widget): void {
    // A popup may be opened only to fetch a download.
    const opener = page.isPopup ? stack.pages.at(-2) : undefined;
    const inherited = opener && this.actions.get(opener.window.contents);
    if (inherited) this.actions.set(contents, { at: inherited.at, hasLeft: true });
    shellWindow.on('pressed', () => this.actions.set(contents, { at: performance.now() }));
    contents.on('did-start-navigation', ({ isMainFrame, isSameDocument }) => {
      const action = this.actions.get(contents);
      if (action && isMainFrame && !isSameDocument)
        action.awaitsServer = performance.now() - action.at < ANSWER_MS;
    });
    contents.on('did-navigate', () => {
      const action = this.actions.get(contents);
      if (action) this.actions.set(contents, { at: action.at, hasLeft: true });
    });
  }

  /** Whether the viewer has just pressed a key or clicked in the page that shows now. */
  hasJustActed(contents: WebContents): boolean {
    const action = this.actions.get(contents);
    return action !== undefined && !action.hasLeft && performance.now() - action.at < ANSWER_MS;
  }

  /** For a request that Chromium knows to be the viewer's, and that is no navigation. */
  awaitServer(contents: WebContents): void {
    const action = this.actions.get(contents);
    if (action) action.awaitsServer = true;
  }

  /** One action gets one notice at most, so a script cannot keep a notice on the screen. */
  tell(contents: WebContents | null | undefined, what: string, url: string): void {
    const is = NOTICES.get(what);
    const action = is && contents && this.actions.get(contents);
    const widget = action && this.core.widgets.showing(contents);
    if (!widget) return;
    const isAnswer = ['link', 'download', 'app'].includes(is)
      ? performance.now() - action.at < (action.awaitsServer ? SERVER_MS : ANSWER_MS)
      : this.hasJustActed(contents);
    if (!isAnswer) return;
    this.actions.delete(contents);
    const host = is === 'link' && URL.canParse(url) ? new URL(url).hostname : '';
    this.core.hooks.showNotice(widget.id, { is, host: host.slice(0, MAX_HOST_LENGTH) });
  }

  private noteInFocus(): void {
    const widget = this.core.widgets.withKeys(focusOf(this.core.store.scene));
    // The location bar loads in the first page.
    const pages = widget?.isChrome ? widget.stack.pages : [widget];
    for (const one of pages)
      if (one) this.actions.set(one.window.contents, { at: performance.now() });
  }
}
