import { EventEmitter, once } from 'node:events';
import { isDeepStrictEqual } from 'node:util';
import { Code, MullionError } from '../../../../common/codes.ts';
import type { AudioState } from '../../../../common/console-messages.ts';
import { quote } from '../../../../common/text.ts';
import { backOff, Sequence } from '../../../../common/waiting.ts';
import type { Backend } from './backend.ts';
import { stateOf, type MixerState, type Report } from './report.ts';
import * as rules from './rules.ts';
import type { Control, Intent, Wanted } from './rules.ts';

const RETRY = { firstMs: 250, maxMs: 30_000 };

interface Events {
  /** `previous` is absent for the first. */
  changed: [state: AudioState, previous?: AudioState];
}

/** Throws the caller's error unless the mixer can do that. */
function check(wanted: Wanted, report: Report): void {
  const state = stateOf(report);
  const fault = rules.faultOf(report);
  if (fault && (!state || wanted.output === undefined))
    throw new MullionError(Code.ERR_SYSTEM_ERROR, `${fault} mullion doctor tells more.`);
  if (!state || wanted.output === undefined || rules.hasOutput(state, wanted.output)) return;
  const names = state.outputs.map(({ name }) => JSON.stringify(name)).join(', ');
  throw new MullionError(
    Code.ERR_INVALID_ID,
    `name ${quote(wanted.output)} is no output; ${names ? `the box has ${names}` : 'the box has none'}.`,
  );
}

/** Holds the box's mixer to what is wanted. It does one thing at a time, and tells only the outcome. */
export class Mixer extends EventEmitter<Events> {
  /** Absent until the mixer has been read. */
  state?: AudioState;

  private intent: Intent;
  private previous?: MixerState;
  private readonly tasks = new Sequence();
  private isDue = false;
  private failures = 0;
  private retrying?: NodeJS.Timeout;

  constructor(
    private readonly backend: Backend,
    wanted: Wanted,
    private readonly maxVolume: () => number,
  ) {
    super();
    this.intent = { wanted, owed: [] };
    backend.on('changed', this.follow);
    this.follow();
  }

  get wanted(): Wanted {
    return this.intent.wanted;
  }

  read(): Promise<AudioState> {
    return this.tasks.run(() => this.settle());
  }

  /** For settings, which hold even if the hardware comes only later. */
  want(wanted: Wanted): Promise<AudioState> {
    return this.tasks.run(() => {
      this.owe(wanted);
      return this.settle();
    });
  }

  /** For calls and keys. A change that fails is not tried again. */
  change(choose: (state: AudioState) => Wanted): Promise<AudioState> {
    return this.tasks.run(async () => {
      const now = await this.settle();
      const wanted = rules.complete(choose(now), now);
      check(wanted, await this.report());
      const before = this.wanted;
      this.owe(wanted);
      const failures = await this.apply();
      const failure = (Object.keys(wanted) as Control[]).map((one) => failures[one]).find(Boolean);
      if (failure) this.intent = { ...this.intent, wanted: before };
      const state = await this.settle();
      if (!failure) return state;
      throw new MullionError(Code.ERR_SYSTEM_ERROR, `The mixer has failed: ${failure}.`);
    });
  }

  stop(): void {
    clearTimeout(this.retrying);
    this.removeAllListeners();
    this.backend.stop();
  }

  private owe(more: Wanted): void {
    const { wanted, owed } = this.intent;
    this.intent = {
      wanted: { ...wanted, ...more },
      owed: [...new Set([...owed, ...(Object.keys(more) as Control[])])],
    };
  }

  private readonly follow = (): void => {
    const state = stateOf(this.backend.report);
    if (state) this.intent = rules.follow(this.intent, state, this.previous);
    this.previous = state;
    this.settleSoon();
  };

  private readonly settleSoon = (): void => {
    if (this.isDue) return;
    this.isDue = true;
    void this.tasks.run(() => {
      this.isDue = false;
      return this.settle();
    });
  };

  private async report(): Promise<Report> {
    while (!this.backend.report) await once(this.backend, 'changed');
    return this.backend.report;
  }

  /** Sends each control at most one command, and gives the failures. */
  private async apply(): Promise<Partial<Record<Control, string>>> {
    const failures: Partial<Record<Control, string>> = {};
    for (const control of rules.orderOf(this.wanted)) {
      const state = stateOf(await this.report());
      if (!state) failures[control] = 'it has gone';
      const command = state && rules.commandFor(control, this.intent, state, this.maxVolume());
      // The debt ends first: a new output that shows up meanwhile makes a new one.
      const { wanted, owed } = this.intent;
      this.intent = { wanted, owed: owed.filter((other) => other !== control) };
      if (command) failures[control] = await this.backend.send(command);
      if (failures[control] && owed.includes(control)) this.owe({ [control]: wanted[control] });
    }
    return failures;
  }

  private async settle(): Promise<AudioState> {
    await this.apply();
    const report = await this.report();
    this.retryIfWrong(stateOf(report));
    const [state, previous] = [rules.describe(report, this.maxVolume()), this.state];
    this.state = state;
    if (!isDeepStrictEqual(state, previous)) this.emit('changed', state, previous);
    return state;
  }

  /** A server that is still starting may refuse a command, and another program may undo one. */
  private retryIfWrong(state: MixerState | undefined): void {
    const isWrong = (control: Control): boolean =>
      !!state && rules.commandFor(control, this.intent, state, this.maxVolume()) !== undefined;
    clearTimeout(this.retrying);
    if (!rules.orderOf(this.wanted).some(isWrong)) this.failures = 0;
    else {
      const waitMs = backOff(RETRY.firstMs, RETRY.maxMs, this.failures++);
      this.retrying = setTimeout(this.settleSoon, waitMs).unref();
    }
  }
}
