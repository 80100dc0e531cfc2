import { once } from 'node:events';
import { Code, MullionError } from '../../../common/codes.ts';
import { backOff, endsWithin, Sequence } from '../../../common/waiting.ts';
import { log } from '../../base/log.ts';
import type { Core } from '../../core/core.ts';
import type { KeyDefinition } from '../../core/input/keys.ts';
import { focusOf } from '../../core/scene/scene.ts';
import type { Helper } from './helper.ts';
import { Progress } from './progress.ts';
import type { Config } from './settings.ts';

export const BACK_KEYS = ['BrowserBack', 'GoBack'];

const PROGRAM = process.env.MULLION_MIRACAST ?? 'mullion-miracast';
const APP_ID = 'mullion-miracast';
/** GStreamer's first start on a box reads every plug-in. */
const START_MS = 30_000;
const FIRST_DELAY_MS = 250;
/** Also how long a helper must have run for the back-off to be reset. */
const MAX_DELAY_MS = 10_000;

/**
 * Keeps a helper running from startWidi to stopWidi. Each method returns false if it had nothing to
 * do.
 */
export class Sink {
  readonly progress: Progress;

  private readonly sequence = new Sequence();
  private helper?: Helper;

  private restart?: NodeJS.Timeout;
  private failures = 0;
  /** A decoder's driver that has crashed the helper would crash it in each cast. */
  private prefersSoftware = false;

  constructor(
    private readonly core: Core & { config: Config },
    private isOn: boolean,
  ) {
    this.progress = new Progress(core.store, core.events, core.config.miracast.name);
  }

  get isWanted(): boolean {
    return this.isOn;
  }

  /**
   * Restarts a sink that was on when the last main process ended. Its helper may still hold the
   * port.
   */
  resume(): void {
    if (this.isOn) this.comeBackFrom('', '');
  }

  start(): Promise<boolean> {
    return this.sequence.run(async () => {
      if (this.isOn) return false;
      const { p2p, lan } = this.core.config.miracast;
      const failure =
        p2p || lan
          ? await this.launch()
          : 'No source could reach the sink: miracast.p2p and miracast.lan are both false.';
      if (failure !== undefined) throw new MullionError(Code.ERR_SYSTEM_ERROR, failure);
      this.failures = 0;
      return (this.isOn = true);
    });
  }

  stop(): Promise<boolean> {
    // Stops the helper outside the sequence, which a helper that is slow to start would hold up.
    void this.helper?.stop();
    return this.sequence.run(async () => {
      const wasOn = this.isOn;
      this.isOn = false;
      clearTimeout(this.restart);
      await this.helper?.stop();
      this.helper = undefined;
      this.prefersSoftware = false;
      this.progress.end();
      return wasOn;
    });
  }

  accept(): boolean {
    const { state } = this.progress;
    if (state.is === 'asking') this.helper?.accept(state.source);
    return state.is === 'asking';
  }

  async disconnect(): Promise<boolean> {
    const { helper, progress } = this;
    if (!helper || !progress.source) return false;
    const gone = once(progress, 'sourceGone');
    await helper.disconnect(gone);
    await gone;
    return true;
  }

  /** The viewer's way out of a cast that has the focus, or of a pairing that the card shows. */
  handleKey({ key }: KeyDefinition, isRepeat: boolean): Promise<void> | undefined {
    const { store, config } = this.core;
    const { state } = this.progress;
    const isInFront =
      state.is === 'casting'
        ? state.id === focusOf(store.scene)
        : state.is === 'connecting' && config.miracast.card !== 'off';
    if (!isInFront || !BACK_KEYS.includes(key)) return;
    return isRepeat ? Promise.resolve() : this.disconnect().then(() => undefined);
  }

  /** Returns the cause if the helper does not start. */
  private async launch(): Promise<string | undefined> {
    const { config, programs } = this.core;
    const { Helper } = await import('./helper.ts');
    let noteStarted = (): void => undefined;
    const started = new Promise<undefined>((resolve) => {
      noteStarted = () => resolve(undefined);
    });
    const settings = { ...config.miracast, prefersSoftware: this.prefersSoftware };
    const helper: Helper = new Helper(PROGRAM, settings, (report) => {
      if (report.kind === 'started') noteStarted();
      else this.progress.handleReport(report, helper.pid);
    });
    this.helper = helper;
    const release = programs.claim(helper.pid ?? 0, () => ({
      appId: APP_ID,
      title: this.progress.source?.source ?? '',
      placement: { focus: true },
      isWanted: this.progress.source !== undefined,
      close: this.endingOfThisCast(),
    }));
    const ended = helper.ended.finally(() => {
      if (this.helper === helper) this.helper = undefined;
      this.prefersSoftware ||= helper.hasCrashed;
      release();
    });

    const outcome = Promise.race([started, ended]);
    if (!(await endsWithin(outcome, START_MS))) await helper.killAsHung();
    const failure = await outcome;
    if (failure === undefined) void this.watch(helper, ended);
    return helper.isStopping ? undefined : failure;
  }

  /**
   * waylandsink must never be asked to close its window. Its display's thread holds the window while
   * it tells of that, and if the cast ends meanwhile, that thread joins itself and the helper aborts.
   */
  private endingOfThisCast(): () => void {
    const { endings } = this.progress;
    return () => {
      if (this.progress.endings === endings) void this.disconnect();
    };
  }

  private async watch(helper: Helper, ended: Promise<string>): Promise<void> {
    const startedAt = performance.now();
    const cause = await ended;
    if (helper.isStopping) return;
    if (performance.now() - startedAt > MAX_DELAY_MS) this.failures = 0;
    this.comeBackFrom(cause);
  }

  /** Restarts the helper after a delay. A cause that stays the same is published only once. */
  private comeBackFrom(cause: string, reported?: string): void {
    if (cause !== reported) {
      log(`The Miracast sink has failed, and will start again. ${cause}`);
      this.progress.end(cause);
    }
    const startAgain = async (): Promise<void> => {
      if (!this.isOn || this.helper) return;
      const failure = await this.launch();
      if (failure !== undefined) this.comeBackFrom(failure, cause);
    };
    const delayMs = backOff(FIRST_DELAY_MS, MAX_DELAY_MS, this.failures++);
    this.restart = setTimeout(() => void this.sequence.run(startAgain), delayMs);
  }
}
