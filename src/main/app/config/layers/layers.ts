// Takes the texts that sources offer through their trial, and keeps them or goes back.
import type { ConfigStatus } from '../../../../common/fleet.ts';
import { messageOf } from '../../../../common/text.ts';
import { Sequence } from '../../../../common/waiting.ts';
import { log } from '../../../base/log.ts';
import type { Core } from '../../../core/core.ts';
import type { ConfigLayers, Offer, Running } from '../../../core/hooks.ts';
import type { Config } from '../../../core/settings.ts';
import { applyConfig, readForCall, type Outcome } from '../reload.ts';
import { Checker, type Candidate } from './checker.ts';
import {
  changesOf,
  isSame,
  layersOf,
  noteFailure,
  takeOffers,
  type State,
  type Texts,
} from './state.ts';
import { describeSources, hashOfSettings } from './status.ts';
import { keepForRestart, type Store } from './store.ts';
import {
  observe,
  problemsOf,
  tryChange,
  tryStart,
  type Baseline,
  type StopTrial,
} from './trial.ts';

const MAX_NAMES = 20;

class Layers implements ConfigLayers {
  private readonly state: State;
  private readonly steps = new Sequence();
  private readonly checker: Checker;
  /** The box before the trial. A text that takes another's place in it is judged against the same. */
  private before?: { baseline: Baseline; config: Config };
  private stopTrial?: StopTrial;
  private hash?: string;
  /** Whether a source has been reached. Until then the network may be down, and nothing new is tried. */
  private isOnline = false;
  private isClosed = false;

  constructor(
    private readonly core: Core,
    private readonly args: string[],
    private readonly store: Store,
  ) {
    this.state = store.state;
    this.checker = new Checker(args, store.state);
  }

  readonly offer = (offers: readonly Offer[]): void => {
    if (takeOffers(this.state, offers) || !this.isOnline) this.queue(() => this.advance());
    this.isOnline = true;
  };

  readonly status = (): ConfigStatus => {
    const { state, core } = this;
    return {
      hash: (this.hash ??= hashOfSettings(core.config)),
      sources: describeSources(state, this.checker.refusals),
      needs_restart: state.needsRestart.slice(0, MAX_NAMES),
      trial_ms: core.config.config.trial_ms,
    };
  };

  /** It also gives the texts that have failed another try. */
  readonly reloadConfig = (): Promise<Outcome> =>
    this.steps.run(async () => {
      const { state } = this;
      const config = await readForCall(this.args, layersOf(state, state.trying ?? state.kept));
      const outcome = await this.apply(config);
      state.failures = [];
      this.queue(() => this.advance());
      return outcome;
    });

  open(): void {
    const { core, store, state } = this;
    store.mayWriteDisk = !core.run.data.isTemporary;
    this.queue(() => this.watchStart());
    if (state.cuts === 0) return;
    const forgetCuts = (): void => {
      if (!state.trying) state.cuts = 0;
    };
    setTimeout(() => this.queue(forgetCuts), core.config.config.trial_ms);
  }

  close(): void {
    this.isClosed = true;
    this.stopTrial?.();
    this.store.close();
  }

  private queue(step: () => unknown): void {
    void this.steps.run(async () => {
      if (this.isClosed) return;
      try {
        await step();
      } finally {
        this.store.save();
        for (const note of this.core.hooks.all('onLayersChanged')) note();
      }
    });
  }

  private async apply(config: Config): Promise<Outcome> {
    try {
      const outcome = await applyConfig(this.core, config, { isTrial: !!this.state.trying });
      this.state.needsRestart = outcome.needsRestart;
      return outcome;
    } finally {
      this.hash = undefined;
    }
  }

  private async advance(): Promise<void> {
    const { state } = this;
    const next = await this.checker.findNext();
    if (!next) {
      if (state.trying) await this.goBack();
      this.watchStart();
    } else if (!state.trying || !isSame(state, next.texts, state.trying)) {
      await this.begin(next);
    }
  }

  private async begin({ texts, config }: Candidate): Promise<void> {
    const { core, state } = this;
    const isFirst = !this.before;
    const { baseline } = (this.before ??= {
      baseline: observe(core),
      config: structuredClone(core.config),
    });
    this.endWatch();
    state.trying = texts;
    this.store.save();
    const outcome = await this.apply(config).catch(messageOf);
    if (typeof outcome === 'string') return this.judgeChange(texts, outcome);
    if (isFirst && outcome.applied.length === 0) return this.judgeChange(texts);
    this.stopTrial = tryChange(core, baseline, (fault) =>
      this.queue(() => this.judgeChange(texts, fault)),
    );
  }

  private async judgeChange(texts: Texts, fault?: string): Promise<void> {
    const { core, state } = this;
    if (state.trying !== texts) return;
    if (fault === undefined) {
      const sources = changesOf(state, texts, state.kept).join(' and ');
      log(`The configuration from ${sources} is kept.`, 'info');
      Object.assign(state, { kept: texts, trying: undefined, cuts: 0 });
      if (!state.starting) {
        state.knownProblems = problemsOf(core).map(({ kind }) => kind);
        if (state.needsRestart.length === 0) state.proved = texts;
      }
      this.endWatch();
      this.before = undefined;
      keepForRestart(core.config);
      this.store.save();
    } else {
      log(noteFailure(state, texts, state.kept, fault));
      // The text may have been withdrawn meanwhile.
      takeOffers(state, []);
      await this.goBack();
    }
    await this.advance();
  }

  private async goBack(): Promise<void> {
    const { state, core, before } = this;
    this.endWatch();
    const kept = await this.checker.check(state.kept);
    // The file may have been spoilt since.
    await this.apply(typeof kept === 'object' ? kept.config : (before?.config ?? core.config));
    state.trying = this.before = undefined;
    keepForRestart(core.config);
    this.store.save();
  }

  /** The trial of a start pauses for that of a change. */
  private watchStart(): void {
    const { core, state } = this;
    const { starting } = state;
    if (!starting || this.stopTrial) return;
    const judge = (fault?: string): void => {
      if (this.stopTrial !== stop) return;
      this.endWatch();
      if (fault === undefined) {
        const proved = state.needsRestart.length === 0 ? state.kept : starting;
        Object.assign(state, { proved, starting: undefined, cuts: 0 });
        return;
      }
      state.restartCause = fault;
      this.store.save();
      this.close();
      core.supervisor.restart('The kept configuration has failed its trial', 'browser');
    };
    const stop = tryStart(
      core,
      state.knownProblems,
      () => this.isOnline,
      (fault) => this.queue(() => judge(fault)),
    );
    this.stopTrial = stop;
  }

  private endWatch(): void {
    this.stopTrial?.();
    this.stopTrial = undefined;
  }
}

export function start(core: Core, args: string[], store: Store): Running {
  const layers = new Layers(core, args, store);
  return {
    layers,
    calls: { reloadConfig: layers.reloadConfig },
    status: layers.status,
    open: () => layers.open(),
    close: () => layers.close(),
  };
}
