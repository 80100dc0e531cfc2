// The rules: when a part counts as stuck, and what is ended then. Checks are counted, not time, so a
// box that has been suspended or has stalled as a whole misses one at most.
import { endsWithin } from '../../../common/waiting.ts';
import { log, type LogLevel } from '../../base/log.ts';
import type { Supervision } from '../../core/state/supervisor.ts';
import type { RepaintState } from '../../platform/compositor/compositor.ts';
import type { Zygote } from './zygotes.ts';

/** How often a part is checked while it is late. */
const STEP_MS = 250;
/** A GPU process that ends this often with no frame between will not get better. */
const MAX_GPU_ENDS = 10;

const STALLS = {
  weston: 'Weston does not answer.',
  repaint: 'Weston has stopped composing.',
  frame: "The browser's frames do not reach Weston.",
};
type Stall = keyof typeof STALLS;

const ZYGOTES = { gpu: "The GPU process's zygote", pages: "The pages' zygote" };

/** What the watch can ask and do. */
export interface Parts {
  /** Resolves when a new frame of the browser's has reached Weston. */
  untilDrawn: () => Promise<void>;
  askWeston: () => Promise<RepaintState>;
  /** Resolves when Chromium has answered a ping on its Wayland connection. */
  pingChromium: () => Promise<void>;
  findGpuProcess: () => number | undefined;
  zygotes: () => readonly Zygote[];
  /** The process's state as in ps, or undefined once it has ended. */
  stateOf: (pid: number) => string | undefined;
  createBlame: () => (pid: number) => number;
  kill: (pid: number) => void;
  restart: Supervision['restart'];
  noteHealth: () => void;
}

const step = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, STEP_MS));

export class PictureWatch {
  /** Between two checks. This, two limits and a restart fit into `browser_hang_ms` and 5 s. */
  readonly intervalMs: number;
  /** How many missed checks make a part stuck. */
  private readonly limit: number;
  private readonly stalls = new Set<Stall>();
  private readonly suspectZygotes = new Set<number>();
  private checking?: Promise<boolean>;
  private wasStuck = false;
  /** Since the last frame. */
  private gpuEnds = 0;
  private isOver = false;

  constructor(
    private readonly parts: Parts,
    browserHangMs: number,
  ) {
    this.intervalMs = browserHangMs / 2;
    this.limit = (browserHangMs / 5 + 1500) / STEP_MS;
  }

  /** A sentence, while the picture is stalled. The parts after a stuck one are late too. */
  get stall(): string | undefined {
    return Object.entries(STALLS).find(([stall]) => this.stalls.has(stall as Stall))?.[1];
  }

  /** Resolves once frames get through: to false if some part was stuck meanwhile. */
  check(): Promise<boolean> {
    if (this.isOver) return Promise.resolve(false);
    this.checkZygotes();
    return (this.checking ??= Promise.all([this.checkFrame(), this.checkRepaint()]).then(() => {
      const { wasStuck } = this;
      [this.checking, this.wasStuck] = [undefined, false];
      return !wasStuck && !this.isOver;
    }));
  }

  /** A zygote that is well sleeps, but for the moment that a fork takes. */
  checkZygotes(): void {
    for (const zygote of this.parts.zygotes()) {
      if (this.suspectZygotes.has(zygote.pid) || this.parts.stateOf(zygote.pid) === 'S') continue;
      this.suspectZygotes.add(zygote.pid);
      void this.followZygote(zygote).then(() => this.suspectZygotes.delete(zygote.pid));
    }
  }

  /** With the sandbox on, every page's process ends with the zygote, which is no page's crash. */
  notePageEnded(): void {
    const zygote = this.parts.zygotes().find(({ forks }) => forks === 'pages');
    if (zygote && this.parts.stateOf(zygote.pid) === undefined)
      this.restart(`${ZYGOTES.pages} has ended`, 'browser');
  }

  noteGpuEnded(): void {
    this.wasStuck = true;
    if (++this.gpuEnds >= MAX_GPU_ENDS) this.restart('The GPU process keeps ending', 'browser');
  }

  /** For a window that gets no frames, though the check window does. */
  endForWindow(part: 'gpu' | 'browser'): void {
    if (part === 'browser')
      this.restart('A window draws nothing since the GPU process ended', 'browser');
    else this.endGpu('A window draws nothing with the new GPU process, so that is ended too.');
  }

  /** Gives whether there was one to end. */
  endGpu(message: string, level?: LogLevel): boolean {
    const gpu = this.parts.findGpuProcess();
    if (gpu === undefined || this.isOver) return false;
    log(message, level);
    this.parts.kill(gpu);
    return true;
  }

  stop(): void {
    this.isOver = true;
  }

  private async followZygote({ pid, forks }: Zygote): Promise<void> {
    const blame = this.parts.createBlame();
    for (let missed = 0; !this.isOver;) {
      // A signal that stops Mullion may reach a zygote first, so even its end waits for one step.
      await step();
      const state = this.parts.stateOf(pid);
      if (state === 'S') return;
      if (state === undefined) this.restart(`${ZYGOTES[forks]} has ended`, 'browser');
      else if ((missed += blame(pid)) >= this.limit)
        this.restart(`${ZYGOTES[forks]} has hung`, 'browser');
    }
  }

  private async checkFrame(): Promise<void> {
    const { parts } = this;
    const drawn = parts.untilDrawn();
    const blame = parts.createBlame();
    let [late, missed, gpuEnds] = [0, 0, this.gpuEnds];
    let ping: { isAnswered: boolean } | undefined;
    let killed: number | undefined;

    while (!(await endsWithin(drawn, STEP_MS)) && !this.isOver) {
      this.noteLate('frame', ++late);
      if (!ping) {
        const sent = { isAnswered: false };
        ping = sent;
        void parts.pingChromium().then(() => (sent.isAnswered = true));
      }
      // Nobody else is to blame for as long as Weston does not answer.
      await this.askWeston();
      // A new GPU process gets the whole limit.
      if (gpuEnds !== this.gpuEnds) [gpuEnds, missed] = [this.gpuEnds, 0];

      const gpu = parts.findGpuProcess();
      const zygote = parts.zygotes().find(({ forks }) => forks === 'gpu')?.pid;
      const suspect = gpu ?? zygote;
      missed += suspect === undefined || suspect === killed ? 1 : blame(suspect);
      if (missed < this.limit) continue;

      if (!ping.isAnswered) {
        this.restart("Chromium's connection to Weston has hung", 'browser');
      } else if (zygote !== undefined && parts.stateOf(zygote) !== 'S') {
        // The main process would wait for the zygote to say how the GPU process has ended.
        this.restart('The GPU process and its zygote have hung', 'browser');
      } else if (gpu === undefined || killed !== undefined) {
        this.restart('No new GPU process draws', 'browser');
      } else {
        log('The GPU process has hung, and is ended.');
        [killed, missed] = [gpu, 0];
        parts.kill(gpu);
      }
    }
    if (this.isOver) return;
    this.gpuEnds = 0;
    this.noteWell('frame');
  }

  /** Weston is never made to compose for this: a repaint loop that is stuck stays under way. */
  private async checkRepaint(): Promise<void> {
    const first = await this.askWeston();
    for (let missed = 0, now = first; now.isUnderWay && now.count === first.count; missed++) {
      this.noteLate('repaint', missed);
      if (missed >= this.limit) this.restart('Weston has stopped composing', 'weston');
      if (this.isOver) return;
      await step();
      now = await this.askWeston();
    }
    this.noteWell('repaint');
  }

  /** The supervisor ends a Weston that does not answer, since the heartbeat needs its answer too. */
  private async askWeston(): Promise<RepaintState> {
    const answer = this.parts.askWeston();
    for (let late = 1; !(await endsWithin(answer, STEP_MS)); late++) this.noteLate('weston', late);
    this.noteWell('weston');
    return answer;
  }

  /** A stall is reported before anything is ended, and whoever is to blame. */
  private noteLate(stall: Stall, checks: number): void {
    if (checks < (this.limit * 2) / 3 || this.stalls.has(stall)) return;
    this.wasStuck = true;
    this.stalls.add(stall);
    this.parts.noteHealth();
  }

  private noteWell(stall: Stall): void {
    if (this.stalls.delete(stall)) this.parts.noteHealth();
  }

  private restart(cause: string, part: 'browser' | 'weston'): void {
    if (this.isOver) return;
    this.isOver = true;
    this.parts.restart(cause, part);
  }
}
