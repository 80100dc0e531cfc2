import { writeFile } from 'node:fs/promises';
import type { Command } from 'commander';
import type { CallName } from '../client/index.ts';
import type { CallSpec, FieldSpec } from '../common/call-spec.ts';
import { codeName } from '../common/codes.ts';
import { readPath } from '../common/paths.ts';
import { flagOf, KEY_NAMES, parseRequest } from './arguments.ts';
import { ExitStatus } from './exit-status.ts';
import { formatJson, formatReply } from './output.ts';
import { printError, connect, reportFailures, type GlobalOptions } from './session.ts';
import { UsageError } from './usage-error.ts';

const PLACEHOLDERS: Record<string, string> = {
  int64: 'number',
  double: 'number',
  bool: 'true|false',
};

function usageWord({ wireName, optional, repeated }: FieldSpec): string {
  const word = wireName.toUpperCase() + (repeated ? '...' : '');
  return optional ? `[${word}]` : word;
}

/** The output that goes to FILE, which is then the call's first word. */
export const pictureOf = (spec: CallSpec): string | undefined =>
  spec.outputs.find(({ type }) => type === 'bytes')?.name;

/** Takes the command's words and its named arguments. */
export function readCall(spec: CallSpec, command: Command, json = false) {
  const words = [...command.args];
  const typed = pictureOf(spec) && words.shift();
  const file = typed ? readPath('FILE', typed) : undefined;
  if (pictureOf(spec) && file === undefined && !json)
    throw new UsageError(`${spec.name} needs FILE, or - for the standard output.`);
  return { file, request: parseRequest(spec, words, command.opts()) };
}

async function makeCall(spec: CallSpec, command: Command): Promise<void> {
  const { json } = command.optsWithGlobals<GlobalOptions>();
  const { file, request } = readCall(spec, command, json);

  const client = connect(command);
  let reply = await client.call(spec.name as CallName, request).finally(() => client.close());

  if (reply.code === 0 && file !== undefined) {
    const picture = Reflect.get(reply, pictureOf(spec) ?? '') as Uint8Array;
    if (file === '-') return void process.stdout.write(picture);
    await writeFile(file, picture);
    reply = { code: reply.code, message: reply.message };
  }
  if (json) console.log(formatJson(reply));
  else if (reply.code >= 0) process.stdout.write(formatReply(spec, reply));
  if (reply.code < 0)
    printError(`${codeName(reply.code)}: ${reply.message}`, ExitStatus.CALL_FAILED);
}

export function addCallCommand(program: Command, spec: CallSpec, run = makeCall): void {
  const words = [...(pictureOf(spec) ? ['FILE'] : []), ...spec.parameters.map(usageWord)];
  const command = program
    .command(spec.name)
    .summary(spec.doc.slice(0, spec.doc.indexOf('.')))
    .description(spec.doc)
    .usage(words.join(' ') || ' ')
    .allowExcessArguments()
    .action(() => reportFailures(command, run(spec, command)));
  for (const field of spec.parameters) {
    command.option(`${flagOf(field)} <${PLACEHOLDERS[field.type] ?? 'text'}>`, field.doc);
  }
  for (const { wireName, fields } of spec.parameters) {
    const lines = fields?.map((field) => `  ${field.wireName.padEnd(12)} ${field.doc}`);
    const intro = `${wireName.toUpperCase()} are words such as id=1,x=0 id=2,visible=false, or JSON. Their fields:`;
    if (lines) command.addHelpText('after', ['', intro, ...lines].join('\n'));
  }
  if (spec.name === 'sendKey') {
    const names = [...KEY_NAMES.keys()].join(', ');
    command.description(
      `${spec.doc}\n\nKEY is a number (65 or 0x41), a character that is no digit, or one of: ${names}.`,
    );
  }
}
