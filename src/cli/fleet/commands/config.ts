import type { Command } from 'commander';
import { reportFailures } from '../../session.ts';
import { clear, set, show } from '../config/actions.ts';
import { DEFAULT_STAGES, DEFAULT_TOLERANCE } from '../config/stages.ts';
import { collect } from '../options.ts';

export function addConfigCommand(fleet: Command): void {
  const config = fleet
    .command('config')
    .summary("Shows or changes a box's or a group's configuration")
    .description("Shows or changes the TOML that a box, or a group's boxes, lay over their file.");
  const add = (name: string, description: string): Command =>
    config
      .command(name)
      .description(description)
      .option('--box <id>', 'this box', collect)
      .option('--group <name>', 'this group', collect);
  const addChange = (name: string, description: string): Command =>
    add(
      name,
      `${description} A group's boxes get it in stages, and it is taken back if they do not keep it.`,
    )
      .option(
        '--stages <list>',
        'how many boxes have it after each stage but the last',
        DEFAULT_STAGES,
      )
      .option(
        '--tolerate <amount>',
        'how many of the boxes that have got it may fail',
        DEFAULT_TOLERANCE,
      )
      .option('--now', 'publish it to all at once, and wait for none');

  add('show', 'Prints the text, and what the boxes have made of it.').action(
    (_options, command: Command) => reportFailures(command, show(command)),
  );
  addChange('set', 'Replaces the text.')
    .argument('<file>', 'the TOML, or - for the standard input')
    .action((file: string, _options, command: Command) =>
      reportFailures(command, set(command, file)),
    );
  addChange('clear', 'Replaces the text by one with no settings.').action(
    (_options, command: Command) => reportFailures(command, clear(command)),
  );
}
