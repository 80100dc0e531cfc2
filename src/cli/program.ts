import { Command } from 'commander';
import { callSpecs } from '../common/calls.ts';
import { addCallCommand } from './call-command.ts';
import { addEventsCommand } from './events-command.ts';
import { ExitStatus } from './exit-status.ts';
import { addFleetCommand } from './fleet/command.ts';
import { addKeygenCommand } from './keygen-command.ts';

export const EXAMPLES = [
  'mullionctl newWidget example.com 100 100 640 360 --background white',
  'mullionctl setOpacity --id 1 --opacity 128',
  'mullionctl sendKey ok',
  'mullionctl screenshot screen.png',
  'mullionctl events loaded load-failed',
  'mullionctl fleet --broker mqtts://broker.example call --group lobby getHealth',
];

/** The whole command line. The manual page and the completions are made from it too. */
export function createProgram(): Command {
  const program = new Command('mullionctl')
    .description('Makes any call of the Mullion API.')
    .usage('[options] CALL [ARGUMENTS...]')
    .option('--json', 'print the reply as JSON')
    .option(
      '--endpoint <url>',
      'where Mullion listens (default: $RPCZ_CHANNEL, or tcp://127.0.0.1:5555)',
    )
    .option('--timeout <ms>', 'how long to wait for the answer (default: $RPCZ_TIMEOUT, or 60000)')
    .option(
      '--server-key <key>',
      "Mullion's public key, if it has keys (default: $RPCZ_SERVER_KEY)",
    )
    .option('--secret-key-file <path>', "this client's .key file (default: $RPCZ_SECRET_KEY_FILE)")
    .configureHelp({ showGlobalOptions: true, subcommandTerm: (command) => command.name() })
    .addHelpText(
      'after',
      `
Arguments go in the C order, or by name. "mullionctl CALL --help" explains a call.

Examples:
${EXAMPLES.map((line) => `  ${line}`).join('\n')}

Exit status: 0 for a code of 0 or more, 1 for a negative code, 2 for a wrong command line, 3 for
no answer.`,
    )
    .exitOverride((error) => process.exit(error.exitCode === 0 ? 0 : ExitStatus.WRONG_USAGE));

  for (const spec of callSpecs.values()) addCallCommand(program, spec);
  addEventsCommand(program);
  addFleetCommand(program);
  addKeygenCommand(program);
  return program;
}
