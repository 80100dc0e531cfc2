// The options that the fleet's commands share.
import type { Command } from 'commander';
import { FLEET_NAME, FLEET_NAME_RULE } from '../../common/fleet.ts';
import { quote } from '../../common/text.ts';
import { UsageError } from '../usage-error.ts';
import type { Selection } from './box-table.ts';

const ACCESS_OPTIONS = {
  broker: ['<url>', 'the MQTT broker, as mqtts://, wss:// or mqtt://'],
  user: ['<name>', 'the name with which to log in'],
  'password-file': ['<path>', 'a file with the password, in place of MULLION_FLEET_PASSWORD'],
  'certificate-file': ['<path>', 'a PEM certificate with which to log in'],
  'key-file': ['<path>', "that certificate's PEM key"],
  'authorities-file': ['<path>', "PEM certificates that may have signed the broker's"],
  'allow-unencrypted': ['', 'permit mqtt:// or ws:// beyond loopback'],
} as const;

export type AccessFlag = keyof typeof ACCESS_OPTIONS;

export const variableOf = (flag: string): string =>
  `MULLION_FLEET_${flag.toUpperCase().replaceAll('-', '_')}`;

export function addAccessOptions(command: Command): Command {
  for (const [flag, [value, doc]] of Object.entries(ACCESS_OPTIONS))
    command.option(`--${flag} ${value}`.trim(), `${doc} (default: $${variableOf(flag)})`);
  return command;
}

export const collect = (word: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...word.split(','),
];

export const addSelectionOptions = (command: Command): Command =>
  command
    .option('--box <id>', 'this box; repeat it, or use commas, for several', collect)
    .option('--group <name>', "this group's boxes; repeat it, or use commas, for several", collect);

export function checkNames(what: string, names: readonly string[] = []): string[] {
  const wrong = names.find((name) => !FLEET_NAME.test(name));
  if (wrong === undefined) return [...new Set(names)];
  throw new UsageError(`${what} must be ${FLEET_NAME_RULE}, not ${quote(wrong)}.`);
}

export function readSelection(command: Command): Required<Selection> {
  const { box, group } = command.optsWithGlobals<{ box?: string[]; group?: string[] }>();
  return { boxes: checkNames('--box', box), groups: checkNames('--group', group) };
}
