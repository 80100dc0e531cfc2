import type { Command } from 'commander';
import { addAccessOptions } from './options.ts';

export function addFleetCommand(program: Command): void {
  const fleet = program
    .command('fleet')
    .summary('Runs many boxes through their MQTT broker')
    .description('Runs many boxes through the MQTT broker that their fleet.broker names.')
    .usage('[options] COMMAND [ARGUMENTS...]');
  addAccessOptions(fleet);
}
