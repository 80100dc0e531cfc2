import type { Box } from '../box-table.ts';
import { sourceIn, type Target } from './retained.ts';

const MAX_TRIAL_MS = 86_400_000;

export interface Failure {
  state: 'refused' | 'reverted' | 'offline' | 'silent' | 'dropped';
  reason?: string;
}

export interface Progress {
  /** From 1. */
  stage: number;
  stages: number;
  /** The boxes that were online at the start. */
  total: number;
  kept: number;
  pending: number;
  failed: number;
}

export interface Outcome extends Progress {
  hash: string;
  /** Why it has stopped, if it has, as a sentence. */
  stopped?: string;
  failures: (Failure & { id: string })[];
  /** The boxes that were offline, and so not asked. */
  away: number;
  needsRestart: string[];
  /** The staged texts of an earlier run that were cleared. */
  leftovers: number;
  /** False if no box that has kept the text runs other settings for it. */
  hasEffect: boolean;
}

/** What has become of one text on the boxes that were given it. */
export class Tally {
  readonly kept = new Set<string>();
  readonly pending = new Set<string>();
  readonly failures = new Map<string, Failure>();
  /** The settings that some box takes only at its next start. */
  readonly needsRestart = new Set<string>();
  /** The longest trial that a box has begun. */
  trialMs = 0;
  private readonly steps = new Set<string>();

  constructor(
    private readonly target: Target,
    readonly hash: string,
  ) {}

  get size(): number {
    return this.kept.size + this.pending.size + this.failures.size;
  }

  has(id: string): boolean {
    return this.kept.has(id) || this.pending.has(id) || this.failures.has(id);
  }

  /** Returns whether the box has got further than ever. */
  note(id: string, box: Box | undefined): boolean {
    const source = box && sourceIn(box, this.target);
    const config = box?.status.online ? box.status.config : undefined;
    // A box may be switched off once its trial is over.
    if (!config && this.kept.has(id)) return false;
    const taken = source?.text === this.hash ? source.state : 'waiting';
    const state = config ? taken : 'offline';
    for (const all of [this.kept, this.pending, this.failures]) all.delete(id);
    if (state === 'kept') this.kept.add(id);
    else if (state === 'waiting' || state === 'trying') this.pending.add(id);
    else this.failures.set(id, { state, reason: source?.reason });
    if (state === 'kept')
      for (const name of config?.needs_restart ?? []) this.needsRestart.add(name);
    if (state === 'trying')
      this.trialMs = Math.min(Math.max(this.trialMs, config?.trial_ms ?? 0), MAX_TRIAL_MS);
    return this.steps.size < this.steps.add(`${id} ${state}`).size;
  }

  /** For a box that kept its staged text, and then has not got the group's. */
  noteDropped(id: string): void {
    const reason = "It does not get the group's topic. Let it read that in the broker's ACL.";
    this.kept.delete(id);
    this.failures.set(id, { state: 'dropped', reason });
  }

  giveUp(): void {
    for (const id of this.pending) this.failures.set(id, { state: 'silent' });
    this.pending.clear();
  }
}
