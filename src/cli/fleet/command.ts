import type { Command } from 'commander';
import { addFleetCallCommand } from './commands/call.ts';
import { addConfigCommand } from './commands/config.ts';
import { addForgetCommand } from './commands/forget.ts';
import { addListCommand } from './commands/list.ts';
import { addWallCommand } from './commands/wall.ts';
import { addWatchCommand } from './commands/watch.ts';
import { addAccessOptions } from './options.ts';

export function addFleetCommand(program: Command): void {
  const fleet = program
    .command('fleet')
    .summary('Runs many boxes through their MQTT broker')
    .description('Runs many boxes through the MQTT broker that their fleet.broker names.')
    .usage('[options] COMMAND [ARGUMENTS...]');
  addAccessOptions(fleet);
  addListCommand(fleet);
  addWatchCommand(fleet);
  addFleetCallCommand(fleet);
  addConfigCommand(fleet);
  addWallCommand(fleet);
  addForgetCommand(fleet);
}
