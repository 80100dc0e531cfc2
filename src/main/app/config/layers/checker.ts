import { messageOf } from '../../../../common/text.ts';
import { log } from '../../../base/log.ts';
import type { Config } from '../../../core/settings.ts';
import { readVerified } from '../verify.ts';
import {
  changesOf,
  failureOf,
  hashIn,
  layersOf,
  toReason,
  wantedIn,
  withWanted,
  type State,
  type Texts,
} from './state.ts';

export interface Candidate {
  texts: Texts;
  config: Config;
}

/** By source, why the text of that hash is not valid. */
export type Refusals = Map<string, { hash: string; reason: string }>;

/** Checks texts as `mullion --check` does, and chooses which to try. */
export class Checker {
  refusals: Refusals = new Map();

  constructor(
    private readonly args: string[],
    private readonly state: State,
  ) {}

  /** Gives the reason if they are not valid. */
  async check(texts: Texts): Promise<Candidate | string> {
    try {
      return { texts, config: await readVerified(this.args, layersOf(this.state, texts)) };
    } catch (error) {
      return toReason(messageOf(error));
    }
  }

  /** All the changes together, or else one of them, so that a bad text holds up no other. */
  async findNext(): Promise<Candidate | undefined> {
    const { state } = this;
    const singles = changesOf(state, wantedIn(state), state.kept)
      .map((source) => ({ source, texts: withWanted(state, [source]) }))
      .filter(({ texts }) => !failureOf(state, texts));
    const all = withWanted(
      state,
      singles.map(({ source }) => source),
    );
    const together = singles.length > 1 && !failureOf(state, all) && (await this.check(all));
    const refusals: Refusals = new Map();
    let next = typeof together === 'object' ? together : undefined;
    for (const { source, texts } of next ? [] : singles) {
      const found = await this.check(texts);
      if (typeof found === 'object') {
        next ??= found;
        continue;
      }
      refusals.set(source, { hash: hashIn(texts, source), reason: found });
      if (this.refusals.get(source)?.reason !== found) log(`A configuration is refused. ${found}`);
    }
    this.refusals = refusals;
    return next;
  }
}
