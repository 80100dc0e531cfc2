// Gives a text to a box, or to a group's boxes in stages, and takes it back if they do not keep it.
import { hashOf } from '../../../common/config-texts.ts';
import { messageOf } from '../../../common/text.ts';
import { endsWithin } from '../../../common/waiting.ts';
import { UsageError } from '../../usage-error.ts';
import type { Box, BoxTable } from '../box-table.ts';
import { conditionOf } from '../describe.ts';
import { BrokerError } from '../errors.ts';
import {
  boxesOf,
  publishAll,
  readText,
  sourceIn,
  StagedTexts,
  topicOf,
  unstage,
  type Connection,
  type Target,
} from './retained.ts';
import {
  countOf,
  DEFAULT_STAGES,
  DEFAULT_TOLERANCE,
  parseAmount,
  parseStages,
  stageEnds,
  type Amount,
} from './stages.ts';
import { Tally, type Outcome, type Progress } from './tally.ts';
import { checkText, NO_SETTINGS } from './text.ts';

export const DEFAULT_TIMEOUT_MS = 60_000;
/** For the next box to tell that its staged text has gone. */
const HAND_OVER_MS = 5000;
const CLEARED = hashOf(NO_SETTINGS);

export interface RolloutOptions {
  target: Target;
  text: Buffer;
  stages?: readonly Amount[];
  /** How many of the boxes that have got the text may fail. */
  tolerance?: Amount;
  /** How long no box may get further, beyond the length of its trial. */
  timeoutMs?: number;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

type Table = Pick<BoxTable, 'get' | 'pick' | 'on' | 'off'>;

/** A healthy box that has no text of its own tells the most about the group's. */
function rankOf(box: Box): number {
  const own = sourceIn(box, { kind: 'box', name: box.id })?.text ?? '';
  return (conditionOf(box) === 'healthy' ? 0 : 2) + (['', CLEARED].includes(own) ? 0 : 1);
}

const settingsOf = (box?: Box): string | false | undefined =>
  box?.status.online && box.status.config.hash;

class Rollout {
  stopped?: string;
  private readonly text: Buffer;
  private readonly tally: Tally;
  private readonly boxes: Box[];
  private readonly ends: number[];
  private readonly given = new Set<string>();
  private readonly timeoutMs: number;
  private readonly tolerance: Amount;
  private stage = 0;
  /** Whether the text is the group's by now, and so cannot be taken back. */
  private isOver = false;
  private wake?: () => void;

  constructor(
    private readonly connection: Connection,
    private readonly table: Table,
    private readonly options: RolloutOptions,
  ) {
    const { target, text, stages = parseStages(DEFAULT_STAGES) } = options;
    const online = boxesOf(table, target).filter(({ status }) => status.online);
    this.boxes = online.sort((one, other) => rankOf(one) - rankOf(other));
    this.ends = stageEnds(stages, online.length);
    this.timeoutMs = options.timeoutMs ?? DEFAULT_TIMEOUT_MS;
    this.tolerance = options.tolerance ?? parseAmount('', DEFAULT_TOLERANCE);
    // A box does not try again what it has reverted.
    const hash = hashOf(text);
    const isRetry = online
      .map((box) => sourceIn(box, target))
      .some((one) => one?.text === hash && one.state === 'reverted');
    this.text = isRetry
      ? Buffer.concat([text, Buffer.from(`\n# Tried again at ${new Date().toISOString()}\n`)])
      : text;
    this.tally = new Tally(target, hashOf(this.text));
    if (online.length > 0) return;
    const who =
      target.kind === 'box' ? `The box ${target.name} is not` : `No box of ${target.name} is`;
    throw new UsageError(`${who} online to try the text. With --now it is published untried.`);
  }

  private get progress(): Progress {
    const { kept, pending, failures } = this.tally;
    const [stage, stages, total] = [this.stage, this.ends.length, this.boxes.length];
    return { stage, stages, total, kept: kept.size, pending: pending.size, failed: failures.size };
  }

  async run(): Promise<Outcome> {
    const { connection, table, tally } = this;
    const { target, signal } = this.options;
    const onChange = (id: string, box: Box | undefined): void => {
      if (tally.has(id) && !this.isOver) this.note(id, box);
    };
    const onAway = (): void => this.stop('The broker went away.');
    const onAbort = (): void => this.stop('It was interrupted.');
    table.on('change', onChange);
    connection.on('disconnected', onAway);
    signal?.addEventListener('abort', onAbort);
    if (signal?.aborted) onAbort();
    try {
      const leftovers = await (target.kind === 'box' ? this.runOnBox() : this.runOnGroup());
      return {
        ...{ ...this.progress, hash: tally.hash, stopped: this.stopped, leftovers },
        failures: [...tally.failures].map(([id, failure]) => ({ id, ...failure })),
        away: boxesOf(table, target).filter(
          ({ id }) => !tally.has(id) && !table.get(id)?.status.online,
        ).length,
        needsRestart: [...tally.needsRestart],
        hasEffect:
          tally.needsRestart.size > 0 ||
          this.boxes.some(
            (box) => tally.kept.has(box.id) && settingsOf(box) !== settingsOf(table.get(box.id)),
          ),
      };
    } finally {
      table.off('change', onChange);
      connection.off('disconnected', onAway);
      signal?.removeEventListener('abort', onAbort);
    }
  }

  private async runOnBox(): Promise<number> {
    const {
      connection,
      options: { target },
    } = this;
    const hadText = this.boxes.some((box) => sourceIn(box, target));
    // If the broker has lost the box's last text, anything in its place would take that away.
    const before = (await readText(connection, target)) ?? (hadText ? undefined : NO_SETTINGS);
    await this.runStages(() => topicOf(target));
    if (this.stopped && before && this.given.size > 0)
      await this.cleanUp(() => connection.publish(topicOf(target), before, { retain: true }));
    return 0;
  }

  private async runOnGroup(): Promise<number> {
    const {
      connection,
      tally,
      options: { target },
    } = this;
    const staged = await StagedTexts.load(connection, target.name);
    const leftovers = await unstage(connection, staged);
    if (leftovers > 0) await connection.catchUp();
    let isTakenOver = false;
    staged.onGone = (hash) => {
      isTakenOver ||= hash === tally.hash;
      if (isTakenOver) this.stop('Another rollout has taken over.');
    };
    await this.runStages(staged.topicOf);
    staged.onGone = undefined;
    this.isOver = true;
    try {
      if (!this.stopped) await connection.publish(topicOf(target), this.text, { retain: true });
    } finally {
      const ours = [...this.given].filter(
        (id) => !isTakenOver || staged.hashes.get(id) === tally.hash,
      );
      await this.cleanUp(() => unstage(connection, staged, ours));
    }
    if (!this.stopped) await this.checkHandOver();
    return leftovers;
  }

  /** A box that may not read its group's topic loses the text together with its staged one. */
  private async checkHandOver(): Promise<void> {
    const { table, tally, options } = this;
    const waiting = new Set(tally.kept);
    let wake: (() => void) | undefined;
    const look = (id: string): void => {
      const box = table.get(id);
      const source = box && sourceIn(box, options.target);
      if (source?.staged || !waiting.delete(id)) return;
      if (box?.status.online && source?.text !== tally.hash) tally.noteDropped(id);
      wake?.();
    };
    table.on('change', look);
    for (const id of waiting) look(id);
    while (waiting.size > 0 && !options.signal?.aborted) {
      const progress = new Promise<void>((resolve) => (wake = resolve));
      if (!(await endsWithin(progress, HAND_OVER_MS))) break;
    }
    table.off('change', look);
  }

  private async runStages(topicFor: (id: string) => string): Promise<void> {
    const { table, tally, ends } = this;
    for (const [index, end] of ends.entries()) {
      if (this.stopped) return;
      this.stage = index + 1;
      const ids = this.boxes
        .slice(ends[index - 1] ?? 0, end)
        .map(({ id }) => id)
        .filter((id) => table.get(id)?.status.online);
      for (const id of ids) tally.pending.add(id);
      for (const id of ids) this.note(id, table.get(id));
      if (!this.stopped) for (const id of ids) this.given.add(id);
      await publishAll(this.connection, ids.map(topicFor), this.text, () => !this.stopped).catch(
        (error: unknown) => this.stop(messageOf(error)),
      );
      await this.untilSettled();
      if (tally.kept.size === 0 && (tally.size > 0 || index === ends.length - 1))
        this.stop('No box has kept the text.');
    }
  }

  private async untilSettled(): Promise<void> {
    const { tally } = this;
    while (!this.stopped && tally.pending.size > 0) {
      const woken = new Promise<void>((resolve) => (this.wake = resolve));
      if (await endsWithin(woken, this.timeoutMs + tally.trialMs)) continue;
      tally.giveUp();
      this.judge();
    }
  }

  private note(id: string, box: Box | undefined): void {
    if (this.stopped) return;
    if (this.tally.note(id, box) || this.tally.pending.size === 0) this.wake?.();
    this.judge();
  }

  private judge(): void {
    const { failures, size } = this.tally;
    this.options.onProgress?.(this.progress);
    if (failures.size > countOf(this.tolerance, size))
      this.stop(`${failures.size} of ${size} did not keep the text.`);
  }

  private stop(why: string): void {
    this.stopped ??= why;
    this.wake?.();
  }

  private async cleanUp(step: () => Promise<unknown>): Promise<void> {
    const { connection } = this;
    if (!connection.isConnected)
      await endsWithin(
        new Promise<void>((resolve) => connection.once('connected', resolve)),
        this.timeoutMs,
      );
    await step().catch((error: unknown) => {
      throw new BrokerError(
        `${messageOf(error)} Some boxes still have the new text: run the command again.`,
      );
    });
  }
}

/** The table must hold the target's boxes. It throws before it publishes a text that no box would take. */
export async function rollOut(
  connection: Connection,
  table: Table,
  options: RolloutOptions,
): Promise<Outcome> {
  checkText('The text', options.text);
  return new Rollout(connection, table, options).run();
}
