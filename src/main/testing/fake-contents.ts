import { EventEmitter } from 'node:events';
import { vi } from 'vitest';

/** Past Linux's largest pid, so that no real process can be meant. */
let lastPid = 2 ** 22;

/** A WebContents whose server and page the test plays. It emits events in Chromium's order. */
export class FakeContents extends EventEmitter {
  readonly pid = ++lastPid;
  /** Every URL that was asked for, by a load, a reload or a step in the history. */
  readonly requests: string[] = [];
  /** A spare window has loaded this. */
  history = ['about:blank'];
  readonly session = new EventEmitter();
  isHung = false;
  isAudible = false;
  isMuted = false;
  isBlank = false;

  private index = 0;
  private pending?: { url: string; index?: number };
  private loading = false;
  private crashed = false;
  private destroyed = false;
  private readonly blockedScripts: (() => void)[] = [];

  readonly debugger = Object.assign(new EventEmitter(), {
    isAttached: vi.fn(() => true),
    attach: vi.fn(),
    sendCommand: vi.fn(async () => ({})),
  });

  readonly mainFrame = {
    origin: 'https://tv.test',
    framesInSubtree: [],
    executeJavaScript: () =>
      new Promise<void>((done) => (this.isHung ? this.blockedScripts.push(done) : done())),
  };

  readonly navigationHistory = {
    getActiveIndex: () => this.index,
    getEntryAtIndex: (index) => ({ url: this.history[index] }),
    canGoToOffset: (offset) => this.index + offset in this.history,
    goToOffset: (offset) => {
      this.index += offset;
      this.request(this.getURL(), this.index);
    },
    removeEntryAtIndex: (index) => {
      this.history.splice(index, 1);
      this.index--;
    },
    clear: () => {
      [this.history, this.index] = [[this.getURL()], 0];
    },
  };

  constructor() {
    super();
    this.setMaxListeners(0);
  }

  getURL = () => this.history[this.index];
  getOSProcessId = () => this.pid;
  isLoading = () => this.loading;
  isWaitingForResponse = () => this.pending !== undefined;
  isCrashed = () => this.crashed;
  isDestroyed = () => this.destroyed;
  isCurrentlyAudible = () => this.isAudible;
  setAudioMuted = (isMuted: boolean) => (this.isMuted = isMuted);
  capturePage = async () => ({
    toBitmap: () => Buffer.from(this.isBlank ? 'samesame' : 'somemore'),
  });
  loadURL = async (url: string) => this.request(url);
  reload = () => this.request(this.getURL(), this.index);

  /** Also how a load ends that has given no page. */
  stop(): void {
    this.pending = undefined;
    this.loading = false;
    this.emit('did-stop-loading');
  }

  // The rest is for the test to call.

  /** The page follows a link. */
  request(url: string, index?: number): void {
    this.requests.push(url);
    this.pending = { url, index };
    this.loading = true;
    this.crashed = false;
    this.emit('did-start-navigation', { isMainFrame: true, isSameDocument: false, url });
  }

  /** The server's first bytes arrive. With a URL, they come after a redirect. */
  commit(status = 200, url?: string): void {
    this.emit('did-navigate', {}, this.arrive(url), status, '');
  }

  /** The server's whole answer arrives. */
  serve(status = 200, url?: string): void {
    this.commit(status, url);
    this.stop();
  }

  fail(error = 'ERR_CONNECTION_REFUSED'): void {
    this.emit('did-fail-load', {}, -102, error, this.arrive(), true);
    this.stop();
  }

  setTitle(title: string): void {
    this.emit('page-title-updated', {}, title, true);
  }

  endHang(): void {
    this.isHung = false;
    for (const run of this.blockedScripts.splice(0)) run();
  }

  /** With `stopsFirst`, a running load ends first, as in the current Electron. */
  crash({ stopsFirst = false } = {}): void {
    [this.crashed, this.isHung, this.loading] = [true, false, false];
    if (stopsFirst) this.stop();
    this.emit('render-process-gone', {}, { reason: 'killed' });
  }

  destroy(): void {
    if (this.destroyed) return;
    this.destroyed = true;
    this.emit('destroyed');
  }

  /** The parameters of each DevTools command of that name. */
  commands(method: string) {
    const { calls } = this.debugger.sendCommand.mock;
    return calls.filter(([name]) => name === method).map(([, parameters]) => parameters);
  }

  private arrive(redirected?: string): string {
    if (!this.pending) throw new Error('No page has been asked for.');
    const { url, index } = this.pending;
    this.pending = undefined;
    if (index === undefined) this.history.splice(++this.index, Infinity, redirected ?? url);
    return redirected ?? url;
  }
}
