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

async function makeCall(spec: CallSpec, command: Command): Promise<void> {
  const { json } = command.optsWithGlobals<GlobalOptions>();
  const words = [...command.args];
  const typed = spec.name === 'screenshot' ? words.shift() : undefined;
  const file = typed && readPath('FILE', typed);
  if (spec.name === 'screenshot' && file === undefined && !json) {
    throw new UsageError('screenshot needs FILE, or - for the standard output.');
  }
  const request = parseRequest(spec, words, command.opts());

  const client = connect(command);
  let reply = await client.call(spec.name as CallName, request).finally(() => client.close());

  if (reply.code === 0 && 'png' in reply && file !== undefined) {
    if (file === '-') return void process.stdout.write(reply.png);
    await writeFile(file, reply.png);
    reply = { code: reply.code, message: reply.message };
  }
  if (json) console.log(formatJson(reply));
  else if (reply.code >= 0) process.stdout.write(formatReply(spec, reply));
  if (reply.code < 0)
    printError(`${codeName(reply.code)}: ${reply.message}`, ExitStatus.CALL_FAILED);
}

export function addCallCommand(program: Command, spec: CallSpec): void {
  const command = program
    .command(spec.name)
    .summary(spec.doc.slice(0, spec.doc.indexOf('.')))
    .description(spec.doc)
    .usage(spec.name === 'screenshot' ? 'FILE' : spec.parameters.map(usageWord).join(' ') || ' ')
    .allowExcessArguments()
    .action(() => reportFailures(command, makeCall(spec, command)));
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
