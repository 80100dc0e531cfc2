import { log } from '../../../base/log.ts';
import type { Core } from '../../../core/core.ts';
import { failureOfNetwork, failureOfStatus } from '../../../core/widgets/load-state.ts';
import { ERR_ABORTED } from '../../../core/widgets/page.ts';
import type { Widget } from '../../../core/widgets/widget.ts';
import type { FrameTarget } from '../../../platform/electron/frame-targets.ts';
import { waitAfter, waitAfterCrash, type Settings } from '../page-recovery.ts';
import { reloadFrame } from './reload.ts';

const FRAMES = { filter: [{ type: 'iframe' }] };

interface Frame {
  target: FrameTarget;
  /** Chromium forgets a frame's URL when the frame crashes. */
  url: string;
  /** Where the parent has sent the frame since. A frame that hangs never gets there. */
  askedUrl?: string;
  /** Whether the frame has crashed, or has been sent somewhere, since its last document came. */
  awaitsDocument: boolean;
  /** Whether its server could not be reached. If so already before a crash, that is the page's affair. */
  isUnreachable: boolean;
  /** From a crash until the frame is as it was. */
  isFailed: boolean;
  crashes: number;
  failedLoads: number;
  backAt?: number;
  retry?: NodeJS.Timeout;
}

/** Reloads the frames of one page whose process has ended. The page itself goes on. */
export class FrameRecovery {
  private readonly frames = new Map<string, Frame>();
  /** The URLs that frames have reached since the last update, and whether each was unreachable. */
  private readonly reached = new Map<string, boolean>();
  private updating?: NodeJS.Immediate;
  private isLogged = false;

  constructor(
    private readonly core: Pick<Core, 'freezer' | 'noteHealth'>,
    private readonly settings: Settings,
    private readonly widget: Widget,
  ) {
    const { contents, devTools, frameTargets } = widget.window;
    frameTargets.on('attached', (target) => this.add(target));
    frameTargets.on('detached', ({ id }) => this.remove(id));
    devTools.on('message', (method, parameters, session) => {
      if (method === 'Inspector.targetCrashed') {
        for (const frame of this.frames.values())
          if (frame.target.session === session) this.handleCrash(frame);
      } else if (method === 'Page.frameRequestedNavigation') {
        const { frameId, url } = parameters as { frameId: string; url: string };
        const frame = this.frames.get(frameId);
        if (frame && frame.target.parentSession === session) this.handleAsked(frame, url);
      } else if (method === 'Page.frameStartedLoading') {
        // Electron 33 loses messages of the page's session whenever a frame changes its process.
        const frame = this.frames.get((parameters as { frameId: string }).frameId);
        if (frame?.retry) this.handleAsked(frame, frame.askedUrl);
      }
    });
    contents.on('did-frame-navigate', (_event, url, status, text, isMainFrame) => {
      if (!isMainFrame) this.noteReached(url, failureOfStatus(status, text)?.kind);
    });
    contents.on('did-navigate-in-page', (_event, url, isMainFrame) => {
      if (!isMainFrame) this.noteReached(url);
    });
    contents.on('did-fail-load', (_event, code, name, url, isMainFrame) => {
      if (!isMainFrame && code !== ERR_ABORTED) this.noteReached(url, failureOfNetwork(name).kind);
    });
    const removeAll = (): void => {
      for (const id of this.frames.keys()) this.remove(id);
    };
    contents.on('render-process-gone', removeAll).on('destroyed', removeAll);
  }

  get hasFailedFrame(): boolean {
    return [...this.frames.values()].some(({ isFailed }) => isFailed);
  }

  add(target: FrameTarget): void {
    const { id, firstUrl: url, session, parentSession } = target;
    const { devTools } = this.widget.window;
    const state = { isUnreachable: false, isFailed: false, crashes: 0, failedLoads: 0 };
    this.frames.set(id, { target, url, awaitsDocument: true, ...state });
    // Chromium answers this with the event of a crash that has already happened.
    void devTools.trySend('Inspector.enable', {}, session);
    void devTools.trySend('Page.enable', {}, parentSession);
    this.updateSoon();
  }

  private remove(id: string): void {
    const frame = this.frames.get(id);
    clearTimeout(frame?.retry);
    this.frames.delete(id);
    if (frame?.isFailed) this.core.noteHealth();
  }

  /** Electron's events do not say which target they are about, so they are matched by URL. */
  private noteReached(url: string, failure?: string): void {
    this.reached.set(url, failure === 'unreachable');
    this.updateSoon();
  }

  /** Chromium updates its targets only after Electron's events. */
  private updateSoon(): void {
    this.updating ??= setImmediate(() => void this.update());
  }

  private async update(): Promise<void> {
    const reached = new Map(this.reached);
    this.reached.clear();
    this.updating = undefined;
    if (this.frames.size === 0) return;
    const answer = await this.widget.window.devTools.trySend<{
      targetInfos: { targetId: string; url: string }[];
    }>('Target.getTargets', FRAMES);
    for (const { targetId, url } of answer?.targetInfos ?? []) {
      const frame = this.frames.get(targetId);
      if (!frame || url === '') continue;
      const isUnreachable = reached.get(url);
      // Another frame may have reached the URL that this one has had all along.
      const isNew = frame.awaitsDocument || url !== frame.url;
      frame.url = url;
      if (isNew && isUnreachable !== undefined) this.handleReached(frame, isUnreachable);
    }
  }

  private handleAsked(frame: Frame, url: string | undefined): void {
    frame.askedUrl = url;
    frame.awaitsDocument = true;
    // A reload must not cut off the load that the page has started.
    if (frame.retry) this.awaitAnswer(frame);
  }

  private handleReached(frame: Frame, isUnreachable: boolean): void {
    frame.askedUrl = undefined;
    frame.awaitsDocument = false;
    if (frame.isFailed && isUnreachable && !frame.isUnreachable) {
      this.retryLoad(frame);
      return;
    }
    frame.isUnreachable = isUnreachable;
    if (!frame.isFailed) return;
    this.retryIn(frame, undefined);
    Object.assign(frame, { isFailed: false, failedLoads: 0, backAt: performance.now() });
    this.core.noteHealth();
  }

  private handleCrash(frame: Frame): void {
    const { backAt = Infinity } = frame;
    frame.crashes = performance.now() - backAt > this.settings.stable_ms ? 1 : frame.crashes + 1;
    frame.backAt = undefined;
    frame.isFailed = frame.awaitsDocument = true;
    this.retryIn(frame, waitAfterCrash(this.settings, frame.crashes));
    this.core.noteHealth();
    if (this.isLogged) return;
    // One process may have run many frames, and the page's own too.
    this.isLogged = true;
    setTimeout(() => {
      this.isLogged = false;
      if (this.hasFailedFrame) log(`A frame of widget ${this.widget.id} has crashed.`);
    });
  }

  /** A server may never answer, or give no page. */
  private awaitAnswer(frame: Frame): void {
    this.retryIn(frame, this.settings.load_timeout_ms || undefined);
  }

  private retryLoad(frame: Frame): void {
    const { retry_ms } = this.settings;
    this.retryIn(frame, retry_ms > 0 ? waitAfter(retry_ms, frame.failedLoads++) : undefined);
  }

  /** Undefined means never. */
  private retryIn(frame: Frame, milliseconds: number | undefined): void {
    clearTimeout(frame.retry);
    frame.retry =
      milliseconds === undefined
        ? undefined
        : setTimeout(() => void this.reload(frame), milliseconds);
  }

  private async reload(frame: Frame): Promise<void> {
    const { widget } = this;
    const { retry, target } = frame;
    frame.awaitsDocument = true;
    const isAsked = await this.core.freezer.whileThawed(widget, () =>
      reloadFrame(widget.window.devTools, target, frame),
    );
    if (frame.retry !== retry || this.frames.get(target.id) !== frame) return;
    if (isAsked) this.awaitAnswer(frame);
    else this.retryLoad(frame);
  }
}
