import { EventEmitter } from 'node:events';
import type { LoadURLOptions, WebContents } from 'electron';
import type { Size } from '../../../common/geometry.ts';
import { withoutCredentials } from '../../../common/text.ts';
import { Throttle } from '../../../common/throttle.ts';
import { endsWithin } from '../../../common/waiting.ts';
import { signalProcesses } from '../../platform/electron/processes.ts';
import { failureOfNetwork, failureOfStatus, type Failure, type LoadState } from './load-state.ts';
import { UrlLogin } from './url-login.ts';

export const ERR_ABORTED = -3;
export const BLANK = 'about:blank';
const COMMIT_MS = 1000;
/** The rate limit on a document's changes to its title and URL, each of which becomes an event. */
const PACE = { burst: 30, intervalMs: 50 };

const LOADING: LoadState = { is: 'loading' };
const LOADED: LoadState = { is: 'loaded' };
const failed = (cause: string, kind?: Failure['kind']): Failure => ({ is: 'failed', cause, kind });

const NO_PAGE = failed('it gave no page to show (a download, or an empty answer)');
/** The same where no earlier page stays on the screen. */
const NOTHING_SHOWN: Failure = { ...NO_PAGE, kind: 'unreachable' };
export const STOPPED = failed('the viewer stopped it');

interface Events {
  /** Mullion is about to start a load. */
  asked: [];
  /** The page's history has been erased. */
  forgotten: [];
  /** More has come of a document that is shown only once it is whole. */
  progressed: [];
  url: [url: string];
  /** Another document has committed, even if only Chromium's empty one for a failure. */
  reached: [outcome: LoadState];
  title: [title: string];
  /** A load has ended, either way. `shouldEmit` is false for a link that led to no page. */
  settled: [shouldEmit: boolean];
  /** The page has come to the top of its widget, as a new popup or from beneath one. */
  uncovered: [];
  /** The viewer or the middleware has gone back from the start of a popup's history. */
  left: [];
}

/** A widget's page: its URL, its history and its load state. */
export class Page extends EventEmitter<Events> {
  state = LOADED;
  title = '';
  /** Whether the page lies over another page of its widget. */
  isPopup = false;
  /** Whether a popup lies over the page. */
  isCovered = false;
  /** Whether this is a popup that still has the empty document that it was opened with. */
  isEmpty = false;
  /** The size in CSS pixels that the page keeps, if it is to be scaled to fit its widget. */
  plane?: Size;
  /** Whether the last load began at the home URL, wherever a server or a script has taken it. */
  beganAtHome = false;
  /** Set while a page comes back from hibernation. Calls that need its document wait for it. */
  waking?: Promise<unknown>;

  /** What the state becomes when Chromium stops loading. */
  private outcome = LOADED;
  /** The URL that the page is at; undefined until its first URL has been reached. */
  private reachedUrl?: string;
  private askedUrl?: string;
  private isAsked = false;
  private shouldEmit = false;
  /** How many navigations have started since the page last settled. */
  private navigations = 0;
  /** Why Mullion is ending the page's process. */
  private ending?: Failure;
  /** Whether the end of the page's last process has been reported. */
  private isGone = false;
  /** The failure that the running load retries. */
  private retried?: Failure;
  /**
   * The cause that was published last. It outlasts `retried`, which ends with the server's first
   * byte.
   */
  private retriedCause?: string;
  private isRetrying = false;
  private isErased = false;
  private mayStay = false;
  private lastAskedUrl = '';
  private held?: Promise<unknown>;
  private readonly changes = new Throttle(PACE);
  private readonly login: UrlLogin;

  constructor(
    private readonly contents: WebContents,
    /** The last URL that the middleware gave. */
    public home: string,
  ) {
    super();
    this.login = new UrlLogin(contents, () => this.home);
    contents.on('did-start-navigation', ({ isMainFrame, isSameDocument, url }) => {
      if (!isMainFrame || isSameDocument) return;
      this.navigations++;
      if (this.state.is !== 'loading' || this.isAsked) this.noteBeginning(url);
      if (this.state.is === 'loading') return;
      // A link that leads to no page leaves the old one as it was.
      this.outcome = this.state;
      this.state = LOADING;
      this.shouldEmit = false;
    });
    contents.on('did-navigate', (_event, url, status, statusText) => {
      if (this.isEmpty && url.startsWith(BLANK)) return;
      this.reach(url, failureOfStatus(status, statusText) ?? LOADED);
    });
    contents.on('did-navigate-in-page', (_event, url, isMainFrame) => {
      if (!isMainFrame || this.isEmpty) return;
      if (url === withoutCredentials(this.askedUrl ?? '')) this.outcome = LOADED;
      this.reachedUrl = url;
      this.emitThrottled('url', () => this.emit('url', this.askedUrl ?? this.reachedUrl ?? url));
    });
    contents.on('did-fail-load', (_event, code, description, url, isMainFrame) => {
      if (isMainFrame && code !== ERR_ABORTED)
        this.reach(url, failureOfNetwork(description || `the answer broke off (error ${code})`));
    });
    contents.on('did-stop-loading', () => {
      // The current Electron reports a crash only after the end of the load that it has cut off.
      if (contents.isCrashed() && !this.isGone) return;
      if (this.navigations > 1) void this.settleUnlessCommitting();
      else this.settle();
    });
    contents.on('render-process-gone', (_event, { reason }) => {
      const { ending = failed(`its process ended (${reason})`, 'crashed') } = this;
      this.isGone = true;
      this.end(ending);
    });
    contents.on('page-title-updated', (_event, title, isThePages) => {
      this.title = isThePages ? title : '';
      this.emitThrottled('title', () => this.emit('title', this.title));
    });
  }

  /** Whether Mullion has asked for another page, which has not come yet. */
  get isLeaving(): boolean {
    return this.state.is === 'loading' && this.isAsked;
  }

  /** Whether this is a popup that has been sent to its first page, which has not come. */
  get isAwaited(): boolean {
    return this.isPopup && this.isEmpty && (this.url !== BLANK || this.state.is !== 'loaded');
  }

  /** Whether the page has given up its process, and is loaded again only when it is needed. */
  get isUnloaded(): boolean {
    return this.state.is === 'failed' && this.state.kind === 'unloaded';
  }

  /** What isLoaded says: a page has failed until a new try gets further. */
  get status(): LoadState {
    return this.state.is === 'loading' ? (this.retried ?? this.state) : this.state;
  }

  /** The URL that the page is at, or is going to. */
  get url(): string {
    const url = this.askedUrl ?? this.reachedUrl ?? this.home;
    return url === withoutCredentials(this.lastAskedUrl) ? this.lastAskedUrl : url;
  }

  /** The index changes as soon as a step in the history starts. */
  get historyIndex(): number {
    return this.contents.navigationHistory.getActiveIndex();
  }

  /** The first load, which waits if the page has been unloaded beforehand. */
  open(url: string): void {
    if (this.isUnloaded) this.askedUrl = url;
    else this.load(url);
  }

  load(url: string): void {
    const { status } = this;
    const isBlank = this.reachedUrl === undefined || (status.is === 'failed' && status.kind);
    const bare = this.login.takeFrom(url);
    this.askedUrl = this.lastAskedUrl = url;
    // A load also ends this way if its process is killed before the page has come.
    this.ask(isBlank ? NOTHING_SHOWN : NO_PAGE);
    const start = (): void => {
      if (this.askedUrl === url && !this.contents.isDestroyed()) this.follow(bare);
    };
    if (this.held) void this.held.then(start);
    else this.follow(bare);
  }

  /** For a new window: no load starts before `ready`, which must not reject. */
  holdLoadsUntil(ready: Promise<unknown>): void {
    this.held = ready.then(() => (this.held = undefined));
  }

  /** Call it after `load`, for an address from the viewer. If that gives no page, the old one stays. */
  stayIfNoPage(): void {
    this.outcome = LOADED;
    this.mayStay = true;
  }

  /** For a new popup, whose load Chromium starts. Its opener may also write its document. */
  expect(url: string): void {
    this.isEmpty = true;
    this.askedUrl = url;
    if (url.startsWith(BLANK)) return;
    // As with a link, a load that gives no page is no failure.
    this.ask(LOADED);
    this.shouldEmit = this.isAsked = false;
  }

  /** Loads the URL as a link does: if it gives no page, or is blocked, the old page stays loaded. */
  follow(url: string, options?: LoadURLOptions): void {
    // The events report the outcome. This promise also rejects when a page redirects itself.
    this.contents.loadURL(url, options).catch(() => undefined);
  }

  /**
   * Loads the page again, and never resends a form. A repeat of the same failure is not published.
   */
  retry(url = this.url): void {
    const { status } = this;
    this.load(url);
    this.isRetrying = true;
    if (status.is !== 'failed' || (status.kind !== 'unreachable' && !status.status)) return;
    this.retried = status;
    this.retriedCause = status.cause;
  }

  /**
   * Loads the URL in a new window once `ready` settles. The page counts as loading meanwhile, and a
   * load of another URL replaces this one.
   */
  async loadAfter(ready: Promise<unknown>, url: string): Promise<void> {
    this.askedUrl = url;
    this.state = LOADING;
    await ready.catch(() => undefined);
    if (this.lastAskedUrl === '' && !this.contents.isDestroyed()) this.load(url);
  }

  endProcess(cause: string, kind: 'crashed' | 'unloaded'): void {
    const pid = this.contents.isCrashed() ? 0 : this.contents.getOSProcessId();
    if (pid !== 0) {
      this.ending = failed(cause, kind);
      signalProcesses([pid], 'SIGKILL');
    } else if (kind === 'unloaded') {
      this.end(failed(cause, kind));
    }
  }

  /** Loads a page that is unloaded. Undefined if there is nothing to wait for. */
  wake(): Promise<unknown> | undefined {
    if (this.isUnloaded) this.reload();
    return this.waking;
  }

  giveUp(cause: string): void {
    this.outcome = failed(cause, 'unreachable');
    this.shouldEmit = true;
    this.contents.stop();
  }

  reload(): void {
    // Chromium would reload the page that is being left.
    if (this.askedUrl !== undefined && this.state.is !== 'loaded') {
      this.load(this.askedUrl);
    } else {
      const { isUnloaded } = this;
      this.ask(isUnloaded ? NOTHING_SHOWN : NO_PAGE);
      this.login.allowAnotherTry();
      this.contents.reload();
      // Chromium reloads no answer to a form without asking, so that is loaded by its URL alone.
      if (isUnloaded && !this.contents.isLoading()) this.retry();
    }
  }

  stop(): void {
    if (this.isLeaving) this.outcome = STOPPED;
    this.contents.stop();
    if (this.reachedUrl !== undefined) this.emit('url', this.reachedUrl);
  }

  canGo(offset: number): boolean {
    return this.hasEntry(offset) || (offset < 0 && this.isPopup);
  }

  /** Returns false if there is nowhere to go. A popup's opener comes before its history. */
  go(offset: number): boolean {
    if (!this.hasEntry(offset)) return this.canGo(offset) && this.emit('left');
    this.askedUrl = undefined;
    this.ask(LOADED);
    this.contents.navigationHistory.goToOffset(offset);
    return true;
  }

  /** The current document is also removed from the history, once it is left. */
  eraseHistory(): void {
    this.isErased = true;
    this.login.forget();
    this.forgetHistory();
  }

  /** A widget that is restored goes on from where its home had led, and so does a reload. */
  private noteBeginning(url: string): void {
    const isFirst = this.reachedUrl === undefined && !this.isPopup;
    const isHome = withoutCredentials(url) === withoutCredentials(this.home);
    this.beganAtHome = isFirst || isHome || (url === this.reachedUrl && this.beganAtHome);
  }

  private hasEntry(offset: number): boolean {
    return this.reachedUrl !== undefined && this.contents.navigationHistory.canGoToOffset(offset);
  }

  private forgetHistory(): void {
    this.contents.navigationHistory.clear();
    this.emit('forgotten');
  }

  private emitThrottled(key: string, emit: () => void): void {
    const run = (): void => {
      if (!this.contents.isDestroyed()) emit();
    };
    this.changes.add(key, { run });
  }

  private dropRepeatedEntry(): void {
    const history = this.contents.navigationHistory;
    const index = history.getActiveIndex();
    if (index > 0 && history.getEntryAtIndex(index - 1).url === history.getEntryAtIndex(index).url)
      history.removeEntryAtIndex(index - 1);
  }

  private ask(outcomeWithoutPage: LoadState): void {
    this.state = LOADING;
    this.outcome = outcomeWithoutPage;
    this.isRetrying = this.mayStay = false;
    this.retried = this.retriedCause = undefined;
    this.shouldEmit = this.isAsked = true;
    this.emit('asked');
  }

  private end(ending: Failure): void {
    this.ending = undefined;
    this.navigations = 0;
    this.isAsked = false;
    this.retried = this.retriedCause = undefined;
    this.state = this.outcome = ending;
    this.emit('settled', ending.kind !== 'unloaded');
  }

  private reach(url: string, outcome: LoadState): void {
    // A spare window comes with about:blank in its history.
    if (this.reachedUrl === undefined || this.isErased) this.forgetHistory();
    else if (this.isRetrying) this.dropRepeatedEntry();
    this.isRetrying = this.isErased = this.isEmpty = false;
    this.isGone &&= this.contents.isCrashed();
    // A reload keeps its title with no event, so only another URL clears the title.
    if (url !== this.reachedUrl) this.emit('title', (this.title = ''));
    this.reachedUrl = url;
    this.askedUrl = undefined;
    this.isAsked = false;
    this.outcome = outcome;
    this.shouldEmit = true;
    if (outcome.is === 'loaded') this.retried = undefined;
    this.emit('url', url);
    this.emit('reached', outcome);
  }

  /**
   * Chromium reports a stop when one page ends its load while the next is on its way into the same
   * process. That process takes in the next page before it answers a script.
   */
  private async settleUnlessCommitting(): Promise<void> {
    const { contents, navigations } = this;
    await endsWithin(contents.mainFrame.executeJavaScript(''), COMMIT_MS);
    if (!contents.isDestroyed() && !contents.isLoading() && navigations === this.navigations)
      this.settle();
  }

  private settle(): void {
    this.navigations = 0;
    this.isAsked = false;
    if (this.state.is !== 'loading') return;
    if (this.mayStay && this.askedUrl !== undefined && this.outcome.is === 'loaded') {
      this.askedUrl = undefined;
      this.shouldEmit = false;
      this.emit('url', this.url);
    }
    const isRepeat = this.outcome.is === 'failed' && this.outcome.cause === this.retriedCause;
    this.state = this.outcome;
    this.retried = this.retriedCause = undefined;
    this.emit('settled', this.shouldEmit && !isRepeat);
  }
}
