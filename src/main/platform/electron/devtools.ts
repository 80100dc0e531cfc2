import { EventEmitter } from 'node:events';
import type { WebContents } from 'electron';
import { Code, MullionError } from '../../../common/codes.ts';
import { messageOf } from '../../../common/text.ts';
import { endsWithin } from '../../../common/waiting.ts';
import { log } from '../../base/log.ts';
import { framesOf } from './frames.ts';

const MAX_UNANSWERED = 10_000;

/** How a command fails when its page or frame goes meanwhile, which is nobody's fault. */
const TARGET_GONE =
  /closed|crashed|navigated|detached|not attached|no (session|target|frame)|session with given id/i;
/** The same for a request that waits in the Fetch domain. */
const REQUEST_GONE = /invalid (interceptionid|stream handle)|fetch domain is not enabled/i;
/** A locale or a time zone is set for a whole process, by the first of its pages and frames to ask. */
const SET_BY_ANOTHER = /override is already in effect/i;
/** A page that closes loses its connection a moment before its window is destroyed. */
const CLOSING_MS = 1000;

const userAgents = new WeakMap<WebContents, string>();

/** What the page's own requests have, for a request that is made in its name. */
export const userAgentOf = (contents: WebContents): string =>
  (userAgents.get(contents) ?? '') || contents.getUserAgent();

interface Events {
  /** `session` is undefined for the page's own. */
  message: [method: string, parameters: unknown, session?: string];
  /** The connection was lost, and with it the effect of all earlier commands. */
  reattached: [];
}

/**
 * The one owner of a page's DevTools connection, which delivers keys and carries part of the policy.
 * A command that Chromium refuses and a connection that is lost are both logged as errors.
 */
export class DevTools extends EventEmitter<Events> {
  private unanswered = 0;
  private late = false;
  private acceptLanguage = '';
  private readonly failedMethods = new Set<string>();

  /** `waitMs` is how long a busy page may hold up its caller's next call. */
  constructor(
    private readonly contents: WebContents,
    private readonly waitMs: number,
  ) {
    super();
    contents.debugger.on('message', (_event, method, parameters, session) =>
      this.emit('message', method, parameters, session || undefined),
    );
    contents.debugger.on('detach', (_event, reason) => {
      setTimeout(() => {
        if (contents.isDestroyed()) return;
        log(`A page has lost its DevTools connection (${reason}), and gets another.`, 'error');
        this.emit('reattached');
      }, CLOSING_MS);
    });
  }

  /** Empty gives the ordinary one back. Electron's setUserAgent would reload a page that is loading. */
  overrideUserAgent(userAgent: string): void {
    userAgents.set(this.contents, userAgent);
    this.overrideLanguages(this.acceptLanguage);
  }

  /** Sets `navigator.languages`. It shares its command with the user agent. Empty ends the override. */
  overrideLanguages(acceptLanguage: string, session?: string): void {
    this.acceptLanguage = acceptLanguage;
    const userAgent = session === undefined ? (userAgents.get(this.contents) ?? '') : '';
    void this.trySend('Emulation.setUserAgentOverride', { userAgent, acceptLanguage }, session);
  }

  get isLate(): boolean {
    return this.late;
  }

  /** Commands reach the page in the order sent. `session` names a frame in another process. */
  send<Result = unknown>(method: string, parameters: object, session?: string): Promise<Result> {
    const answer = this.sendUnlogged<Result>(method, parameters, session);
    answer.catch((error: unknown) => this.logFailure(method, messageOf(error)));
    return answer;
  }

  /** As `send`, for a command that a page can make fail, as by removing a node. */
  sendUnlogged<Result>(method: string, parameters: object, session?: string): Promise<Result> {
    if (this.unanswered >= MAX_UNANSWERED) {
      throw new MullionError(Code.ERR_SYSTEM_ERROR, 'The page has stopped responding.');
    }
    const channel = this.contents.debugger;
    if (!channel.isAttached()) channel.attach();
    this.unanswered++;
    const answer = channel.sendCommand(method, parameters, session) as Promise<Result>;
    return answer.finally(() => {
      this.unanswered--;
    });
  }

  /** As `send`, for a caller that has no use for a failure: the result is then undefined. */
  async trySend<Result = unknown>(
    method: string,
    parameters: object = {},
    session?: string,
  ): Promise<Result | undefined> {
    try {
      return await this.send<Result>(method, parameters, session);
    } catch {
      return undefined;
    }
  }

  /**
   * Waits for the page to do this work, so that the next call finds it done. A page that is late
   * is not waited for again until it has caught up.
   */
  async waitBriefly(work: Promise<unknown>): Promise<void> {
    // Any work that ends shows that the page has caught up: a navigation leaves some unanswered for
    // good.
    const caughtUp = (): void => {
      this.late = false;
    };
    const ended = work.then(caughtUp, caughtUp);
    if (!this.late && !(await endsWithin(ended, this.waitMs))) this.late = true;
  }

  /**
   * Like `waitBriefly`, for input. Input may move the focus to a frame in another process. That
   * frame's report can come after the input's answer, but not after the answer to a script.
   */
  waitBrieflyForInput(input: Promise<unknown>): Promise<void> {
    const waitForEachProcess = async (): Promise<void> => {
      const frames = framesOf(this.contents);
      const oneEach = [...new Map(frames.map((frame) => [frame.processId, frame])).values()];
      if (oneEach.length > 1)
        await Promise.all(oneEach.map((frame) => frame.executeJavaScript('')));
    };
    return this.waitBriefly(this.late ? input : input.then(waitForEachProcess));
  }

  private logFailure(method: string, cause: string): void {
    const { contents, failedMethods } = this;
    // A script's failure goes to the caller of evaluate.
    if (method === 'Runtime.evaluate' || failedMethods.has(method) || TARGET_GONE.test(cause))
      return;
    if (REQUEST_GONE.test(cause) || SET_BY_ANOTHER.test(cause)) return;
    if (contents.isDestroyed() || contents.isCrashed()) return;
    failedMethods.add(method);
    log(`Chromium has refused the DevTools command ${method}: ${cause}`, 'error');
  }
}
