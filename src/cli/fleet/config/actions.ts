import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import type { Command } from 'commander';
import { hashOf } from '../../../common/config-texts.ts';
import { readPath } from '../../../common/paths.ts';
import { escapeControls, messageOf, quote } from '../../../common/text.ts';
import { ExitStatus } from '../../exit-status.ts';
import { UsageError } from '../../usage-error.ts';
import { BoxTable } from '../box-table.ts';
import type { FleetConnection } from '../connection.ts';
import { countBoxes } from '../describe.ts';
import { readSelection } from '../options.ts';
import { untilStopped, withBroker } from '../session.ts';
import { formatOutcome, formatStates, ProgressView } from './report.ts';
import {
  boxesOf,
  readText,
  sourceIn,
  StagedTexts,
  topicOf,
  unstage,
  type Target,
} from './retained.ts';
import { DEFAULT_TIMEOUT_MS, rollOut } from './rollout.ts';
import { parseAmount, parseStages } from './stages.ts';
import { checkText, NO_SETTINGS } from './text.ts';

const MAX_TIMEOUT_MS = 86_400_000;

interface Options {
  json?: true;
  timeout?: string;
  stages: string;
  tolerate: string;
  now?: true;
}

function readTarget(command: Command): Target {
  const { boxes: ids, groups } = readSelection(command);
  const [name, surplus] = [...ids, ...groups];
  if (name === undefined || surplus !== undefined)
    throw new UsageError('Name one box with --box, or one group with --group.');
  return { kind: ids.length > 0 ? 'box' : 'group', name };
}

function readTimeout(typed = String(DEFAULT_TIMEOUT_MS)): number {
  if (/^[1-9]\d*$/.test(typed) && Number(typed) <= MAX_TIMEOUT_MS) return Number(typed);
  throw new UsageError(
    `--timeout must be from 1 to ${MAX_TIMEOUT_MS} milliseconds, not ${quote(typed)}.`,
  );
}

const loadTable = (connection: FleetConnection, { kind, name }: Target): Promise<BoxTable> =>
  BoxTable.load(connection, kind === 'box' ? [name] : undefined);

const print = (json: boolean | undefined, value: object, text: string): void =>
  void process.stdout.write(json ? `${escapeControls(JSON.stringify(value))}\n` : text);

export async function show(command: Command): Promise<void> {
  const target = readTarget(command);
  await withBroker(command, async (connection) => {
    const table = await loadTable(connection, target);
    const text = await readText(connection, target);
    const hash = text ? hashOf(text) : '';
    const staged =
      target.kind === 'group' ? (await StagedTexts.load(connection, target.name)).hashes.size : 0;
    const states = boxesOf(table, target).map((box) => {
      const { text: taken = '', state = 'kept', reason } = sourceIn(box, target) ?? {};
      if (!box.status.online) return { id: box.id, state: 'offline' };
      return {
        id: box.id,
        state: taken === hash ? state : `${state} ${taken || 'no text'}`,
        reason,
      };
    });
    const { json } = command.optsWithGlobals<Options>();
    const shown = (text?.toString() ?? '').replace(/[^\t\n\r]+|\r(?!\n)/g, escapeControls);
    print(json, { text: text?.toString() ?? null, hash, staged, boxes: states }, shown);
    if (json) return;
    // The standard output has only the text, so that it can be saved and edited.
    const lines = [
      `${/[^\n]$/.test(shown) ? '\n' : ''}The ${target.kind} ${target.name} has ${text ? `the text ${hash}` : 'no text'}.`,
      ...formatStates(states),
      staged > 0 &&
        `A rollout has staged a text on ${countBoxes(staged)}. If it no longer runs, the next set or clear ends it.`,
    ];
    console.error(lines.filter(Boolean).join('\n'));
  });
}

async function give(command: Command, target: Target, text: Buffer): Promise<void> {
  const { json, now, ...given } = command.optsWithGlobals<Options>();
  const options = {
    stages: parseStages(given.stages),
    tolerance: parseAmount('--tolerate', given.tolerate),
    timeoutMs: readTimeout(given.timeout),
  };
  await withBroker(command, async (connection) => {
    if (now) {
      await connection.publish(topicOf(target), text, { retain: true });
      if (target.kind === 'group')
        await unstage(connection, await StagedTexts.load(connection, target.name));
      print(json, { hash: hashOf(text) }, `The text ${hashOf(text)} is published.\n`);
      return;
    }
    const table = await loadTable(connection, target);
    const [stop, view] = [new AbortController(), new ProgressView(process.stderr)];
    void untilStopped().then(() => stop.abort());
    connection.once('disconnected', () => {
      console.error('\nThe broker is away. The text can be taken back only once it is here again.');
    });
    const outcome = await rollOut(connection, table, {
      ...options,
      target,
      text,
      signal: stop.signal,
      onProgress: view.show,
    }).finally(() => view.end());
    const { needsRestart, hasEffect, ...rest } = outcome;
    print(
      json,
      { ...rest, needs_restart: needsRestart, has_effect: hasEffect },
      formatOutcome(outcome),
    );
    if (outcome.stopped ?? outcome.failures.some(({ state }) => state === 'dropped'))
      process.exitCode = ExitStatus.CALL_FAILED;
  });
}

export async function set(command: Command, file: string): Promise<void> {
  const target = readTarget(command);
  const name = file === '-' ? 'The input' : file;
  const text = await (
    file === '-' ? buffer(process.stdin) : readFile(readPath('The file', file))
  ).catch((error: unknown) => {
    throw new UsageError(`${name} cannot be read (${messageOf(error)}).`);
  });
  checkText(name, text);
  await give(command, target, text);
}

export async function clear(command: Command): Promise<void> {
  await give(command, readTarget(command), NO_SETTINGS);
}
