import { EventEmitter } from 'node:events';
import type { WebContents } from 'electron';
import type { DevTools } from './devtools.ts';

/** A frame that waited for the debugger would wait for good, once Electron has dropped its session. */
const FIND_FRAMES = {
  autoAttach: true,
  waitForDebuggerOnStart: false,
  flatten: true,
  filter: [{ type: 'iframe' }],
};

/** A frame that is in another process than its parent. It outlives its process. */
export interface FrameTarget {
  /** The DevTools protocol's id of both the frame and its target. */
  readonly id: string;
  /** The URL that the frame had when it was found. */
  readonly firstUrl: string;
  /** Undefined for the page's own session. */
  readonly parentSession?: string;
  session?: string;
}

interface Message {
  sessionId?: string;
  targetInfo?: { targetId: string; url: string };
}

interface Events {
  attached: [target: FrameTarget];
  /** The frame has been removed, or has moved into its parent's process. */
  detached: [target: FrameTarget];
}

/** Keeps a DevTools session with each of a page's frames that is in another process. */
export class FrameTargets extends EventEmitter<Events> {
  private readonly targets = new Map<string, FrameTarget>();
  private readonly adoptions = new Set<Promise<void>>();

  constructor(
    private readonly contents: WebContents,
    private readonly devTools: DevTools,
  ) {
    super();
    devTools.on('message', (method, parameters, session) => {
      const { sessionId, targetInfo } = parameters as Message;
      if (method === 'Target.attachedToTarget' && targetInfo) {
        const { targetId: id, url: firstUrl } = targetInfo;
        if (this.targets.has(id)) return;
        const adoption = this.adopt({ id, firstUrl, parentSession: session });
        this.adoptions.add(adoption);
        void adoption.then(() => this.adoptions.delete(adoption));
      } else if (method === 'Target.detachedFromTarget') {
        for (const target of this.targets.values())
          if (target.session === sessionId) this.drop(target);
      }
    });
    contents.on('did-frame-navigate', (_event, _url, _status, _text, isMainFrame, processId) => {
      if (!isMainFrame && processId !== contents.mainFrame.processId) this.find();
    });
    devTools.on('reattached', () => {
      for (const target of this.targets.values()) this.drop(target);
      this.find();
    });
  }

  /** The sessions that are attached now. */
  get sessions(): string[] {
    return [...this.targets.values()].flatMap(({ session }) => session ?? []);
  }

  /** Resolves when each frame that has been found has its session. No page is waited for. */
  async untilAttached(): Promise<void> {
    await Promise.all(this.adoptions);
  }

  private find(session?: string): void {
    void this.devTools.trySend('Target.setAutoAttach', FIND_FRAMES, session);
  }

  /**
   * Electron drops the automatic sessions whenever the page makes a frame, so each frame gets an
   * explicit one.
   */
  private async adopt(target: FrameTarget): Promise<void> {
    this.targets.set(target.id, target);
    const request = { targetId: target.id, flatten: true };
    const answer = await this.devTools.trySend<Message>('Target.attachToTarget', request);
    if (answer?.sessionId === undefined || this.contents.isDestroyed()) {
      this.targets.delete(target.id);
      return;
    }
    target.session = answer.sessionId;
    this.emit('attached', target);
    this.find(target.session);
  }

  private drop(target: FrameTarget): void {
    this.targets.delete(target.id);
    this.emit('detached', target);
  }
}
