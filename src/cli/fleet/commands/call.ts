import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import type { CallSpec } from '../../../common/call-spec.ts';
import { callSpecs } from '../../../common/calls.ts';
import { codeName } from '../../../common/codes.ts';
import { escapeControls, messageOf, quote } from '../../../common/text.ts';
import { toWireNames } from '../../../common/wire-names.ts';
import { addCallCommand, pictureOf, readCall } from '../../call-command.ts';
import { ExitStatus } from '../../exit-status.ts';
import { formatReply } from '../../output.ts';
import { printError, type GlobalOptions } from '../../session.ts';
import { UsageError } from '../../usage-error.ts';
import { BoxTable } from '../box-table.ts';
import { DEFAULT_TIMEOUT_MS, FleetCaller, type Tally } from '../caller.ts';
import { countBoxes } from '../describe.ts';
import { addSelectionOptions, readSelection } from '../options.ts';
import { toTypedReply, UNREADABLE, type BoxReply } from '../read-reply.ts';
import { withBroker } from '../session.ts';

const MAX_TIMEOUT_MS = 3_600_000;

function readTimeout(word = String(DEFAULT_TIMEOUT_MS)): number {
  if (/^[1-9]\d*$/.test(word) && Number(word) <= MAX_TIMEOUT_MS) return Number(word);
  throw new UsageError(`--timeout must be from 1 to ${MAX_TIMEOUT_MS}, not ${quote(word)}.`);
}

/** JSON has no infinity, so protobuf's JSON mapping spells it as a string. */
const toBody = (request: object): string =>
  JSON.stringify(toWireNames(request), (_, value: unknown) =>
    value === Infinity ? 'Infinity' : value,
  );

function describeReply(spec: CallSpec, reply: BoxReply): string {
  try {
    return formatReply(spec, toTypedReply(spec, reply));
  } catch {
    return `${UNREADABLE.message}\n`;
  }
}

function describeTally({ succeeded, failed, silent, offline }: Tally): string {
  const [answered, unanswered] = [succeeded.length + failed.length, silent.length + offline.length];
  const names = (title: string, ids: string[]): string[] =>
    ids.length > 0 ? [`${title}: ${ids.join(' ')}`] : [];
  return [
    ...names('No answer', silent),
    ...names('Offline', offline),
    `${answered} of ${countBoxes(answered + unanswered)} answered: ${succeeded.length} succeeded, ` +
      `${failed.length} failed, ${unanswered} did not answer.`,
  ].join('\n');
}

async function call(spec: CallSpec, command: Command): Promise<void> {
  const { json, timeout, all } = command.optsWithGlobals<GlobalOptions & { all?: true }>();
  const selection = readSelection(command);
  const { boxes, groups } = selection;
  if (Boolean(all) === boxes.length + groups.length > 0)
    throw new UsageError('Say whom to call: with --box and --group, or else with --all.');
  const isOne = boxes.length === 1 && groups.length === 0;
  const { file, request } = readCall(spec, command, json);
  if (file !== undefined && !isOne && !statSync(file, { throwIfNoEntry: false })?.isDirectory())
    throw new UsageError('For several boxes, FILE must be a folder, which gets a picture of each.');
  const fleetCall = { name: spec.name, body: toBody(request), timeoutMs: readTimeout(timeout) };

  function savePicture(
    id: string,
    path: string,
    { code, message, ...outputs }: BoxReply,
  ): BoxReply {
    const type = pictureOf(spec) ?? '';
    try {
      if (typeof outputs[type] !== 'string') throw new Error(UNREADABLE.message);
      const picture = Buffer.from(outputs[type], 'base64');
      if (path === '-') process.stdout.write(picture);
      else writeFileSync(isOne ? path : join(path, `${id}.${type}`), picture);
    } catch (error) {
      printError(`${id}: ${messageOf(error)}`, ExitStatus.CALL_FAILED);
    }
    return { code, message };
  }

  const replies = new Map<string, BoxReply>();
  function take(id: string, given: BoxReply): void {
    const isPicture = file !== undefined && given.code >= 0;
    const reply = isPicture ? savePicture(id, file, given) : given;
    if (json) {
      replies.set(id, reply);
    } else if (reply.code < 0) {
      printError(`${id}: ${codeName(reply.code)}: ${reply.message}`, ExitStatus.CALL_FAILED);
    } else if (!isPicture) {
      const text = describeReply(spec, reply);
      process.stdout.write(isOne ? text : text.replace(/^(?=.)/gm, `${id}: `));
    }
  }

  const tally = await withBroker(command, async (connection) => {
    const caller = await FleetCaller.open(connection);
    const table = await BoxTable.load(connection, isOne ? boxes : undefined);
    table.checkGroups(selection);
    if (all && table.size === 0) throw new Error('The broker has no status of any box.');
    for (const id of boxes) if (!table.get(id)) console.error(`The broker has no status of ${id}.`);
    return caller.callAll(table, selection, fleetCall, take);
  });
  // The output of one box is that of a plain call, which a script may read.
  if (json)
    console.log(escapeControls(JSON.stringify({ ...tally, replies: Object.fromEntries(replies) })));
  else console[isOne ? 'error' : 'log'](describeTally(tally));
  if (tally.silent.length + tally.offline.length > 0) process.exitCode = ExitStatus.NO_ANSWER;
  else if (tally.failed.length > 0) process.exitCode = ExitStatus.CALL_FAILED;
}

export function addFleetCallCommand(fleet: Command): void {
  const command = fleet
    .command('call')
    .summary('Makes a call of boxes or groups')
    .description(
      'Makes a call of boxes or groups, with the arguments that it has without "fleet call", and ' +
        `counts who has answered. It waits for up to --timeout, here by default ${DEFAULT_TIMEOUT_MS}. ` +
        'The exit status is 3 if any box has not answered, and else 1 if any has failed.',
    )
    .usage('[options] CALL [ARGUMENTS...]');
  addSelectionOptions(command).option('--all', 'every box');
  // Made only when they are needed, since each start of mullionctl would pay for them.
  fleet.hook('preSubcommand', (_, chosen) => {
    if (chosen === command)
      for (const spec of callSpecs.values()) addCallCommand(command, spec, call);
  });
}
