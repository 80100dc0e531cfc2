import type { WebFrameMain } from 'electron';
import { log } from '../../../base/log.ts';
import type { Core } from '../../../core/core.ts';
import { findWidget } from '../../../core/scene/scene.ts';
import type { Widget } from '../../../core/widgets/widget.ts';
import { framesOf } from '../../../platform/electron/frames.ts';
import { signalProcesses } from '../../../platform/electron/processes.ts';
import { isStopped } from '../../../platform/linux/process-state.ts';
import { isPaused } from '../floods.ts';
import { HEARTBEATS_UNTIL_HUNG } from '../hang-watch.ts';

/** Ends each process of a page's frames that never returns from a script. That is then a crash. */
export class FrameHangWatch {
  /** How many heartbeats each process has missed, by pid, if it owes an answer. */
  private readonly missed = new Map<number, number>();
  private isCheckingPicture = false;

  constructor(
    private readonly core: Pick<Core, 'store' | 'freezer' | 'hooks' | 'noteHealth'>,
    private readonly widget: Widget,
    private readonly untilHung: number,
  ) {
    const { contents, frameTargets } = widget.window;
    // On a slow box, a question may wait behind the loads of many frames.
    contents.on('did-frame-navigate', (_event, _url, _status, _text, _isMainFrame, processId) => {
      if (this.missed.size === 0) return;
      for (const [pid, frame] of this.findProcesses())
        if (frame.processId === processId) this.forget(pid);
    });
    // The hung process would have to load the next page's frames of that site.
    contents.on('did-start-navigation', ({ isMainFrame, isSameDocument }) => {
      if (!isMainFrame || isSameDocument) return;
      for (const pid of this.findLate()) if (this.hasMissed(pid, untilHung)) this.end(pid);
    });
    frameTargets.on('detached', () => {
      if (this.missed.size > 0) core.noteHealth();
    });
  }

  get isLate(): boolean {
    return this.findLate().length > 0;
  }

  async heartbeat(): Promise<void> {
    if (this.isCheckingPicture) return;
    if (this.missed.size > 0) {
      // A frame waits for a GPU process that is stuck.
      this.isCheckingPicture = true;
      const isSound = await this.core.hooks.checkPicture();
      this.isCheckingPicture = false;
      if (!isSound) for (const pid of this.missed.keys()) this.forget(pid);
    }
    const { store, freezer } = this.core;
    const isExcused =
      freezer.isFrozen(this.widget) || findWidget(store.scene, this.widget.id)?.hasDialog;
    const processes = this.findProcesses();
    for (const pid of processes.keys())
      if (isExcused && !this.hasMissed(pid, this.untilHung)) processes.delete(pid);
    for (const pid of this.missed.keys()) if (!processes.has(pid)) this.forget(pid);
    for (const [pid, frame] of processes) this.ask(pid, frame);
  }

  /** A frame that is removed or left never answers, so each heartbeat asks anew. */
  private ask(pid: number, frame: WebFrameMain): void {
    const missed = (this.missed.get(pid) ?? -1) + 1;
    const noteAlive = (): void => this.forget(pid);
    this.missed.set(pid, missed);
    if (missed === HEARTBEATS_UNTIL_HUNG) this.core.noteHealth();
    // `hang_ms` is the time that a script may take, and a stopped process runs none.
    const runsNothing = missed > HEARTBEATS_UNTIL_HUNG && isStopped(pid) && !isPaused(pid);
    if (runsNothing || missed === 2 * this.untilHung) this.end(pid);
    else frame.executeJavaScript('').then(noteAlive, noteAlive);
  }

  /** One frame of each process, by pid. A process that also runs a page has that page's watch. */
  private findProcesses(): Map<number, WebFrameMain> {
    const { window, stack } = this.widget;
    // A frame that waits for its first document has nothing that could answer.
    const frames = framesOf(window.contents).filter(({ url }) => url !== '');
    const processes = new Map(frames.map((frame) => [frame.osProcessId, frame]));
    for (const page of [this.widget, ...stack.pages]) processes.delete(page.window.pid);
    return processes;
  }

  private findLate(): number[] {
    if (this.missed.size === 0) return [];
    return [...this.findProcesses().keys()].filter((pid) => this.hasMissed(pid));
  }

  private hasMissed(pid: number, count = HEARTBEATS_UNTIL_HUNG): boolean {
    return (this.missed.get(pid) ?? 0) >= count;
  }

  private forget(pid: number): void {
    const wasLate = this.hasMissed(pid);
    this.missed.delete(pid);
    if (wasLate) this.core.noteHealth();
  }

  private end(pid: number): void {
    log(`A frame of widget ${this.widget.id} has hung, and is ended.`);
    signalProcesses([pid], 'SIGKILL');
  }
}
