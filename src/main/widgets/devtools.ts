import type { WebContents } from 'electron';
import { Code, MullionError } from '../../common/codes.ts';
import { endsWithin } from '../../common/waiting.ts';

/** How long a busy page may hold up its caller's next call. */
const PATIENCE_MS = 300;
const MAX_UNANSWERED = 10_000;

/** A page's DevTools protocol, which delivers any key as a trusted event and tells when it has. */
export class DevTools {
  private unanswered = 0;
  private late = false;

  constructor(private readonly contents: WebContents) {}

  get isLate(): boolean {
    return this.late;
  }

  /** Commands reach the page in the order sent. */
  send<Result = unknown>(method: string, parameters: object): Promise<Result> {
    if (this.unanswered >= MAX_UNANSWERED) {
      throw new MullionError(Code.ERR_SYSTEM_ERROR, 'The page has stopped responding.');
    }
    const channel = this.contents.debugger;
    if (!channel.isAttached()) channel.attach();
    this.unanswered++;
    return (channel.sendCommand(method, parameters) as Promise<Result>).finally(() => {
      this.unanswered--;
    });
  }

  /**
   * Waits for the page to do this work, so that the next call finds it done. A page that is late
   * is not waited for again until it has caught up.
   */
  async waitBriefly(work: Promise<unknown>): Promise<void> {
    // Any work that ends will do, since a navigation leaves some unanswered for good.
    const caughtUp = (): void => {
      this.late = false;
    };
    const ended = work.then(caughtUp, caughtUp);
    if (!this.late && !(await endsWithin(ended, PATIENCE_MS))) this.late = true;
  }

  /**
   * As waitBriefly, for input. That may move the focus to a frame in another process, whose report
   * of it can trail the input's answer, but not the answer to a script.
   */
  waitBrieflyForInput(input: Promise<unknown>): Promise<void> {
    const hearFromEachProcess = async (): Promise<void> => {
      const frames = this.contents.mainFrame.framesInSubtree;
      const oneEach = [...new Map(frames.map((frame) => [frame.processId, frame])).values()];
      if (oneEach.length > 1)
        await Promise.all(oneEach.map((frame) => frame.executeJavaScript('')));
    };
    return this.waitBriefly(this.late ? input : input.then(hearFromEachProcess));
  }
}
