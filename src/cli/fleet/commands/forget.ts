import type { Command } from 'commander';
import { ExitStatus } from '../../exit-status.ts';
import { printError, reportFailures, type GlobalOptions } from '../../session.ts';
import { BoxTable } from '../box-table.ts';
import { countBoxes } from '../describe.ts';
import { checkNames } from '../options.ts';
import { withBroker } from '../session.ts';

async function forget(command: Command): Promise<void> {
  const { json, force } = command.optsWithGlobals<GlobalOptions & { force?: true }>();
  const ids = checkNames('ID', command.args);
  const forgotten: string[] = [];
  await withBroker(command, async (connection) => {
    const table = await BoxTable.load(connection, ids);
    for (const id of ids) {
      const box = table.get(id);
      if (!box) {
        printError(`The broker has no status of ${id}.`, ExitStatus.CALL_FAILED);
      } else if (box.status.online && !force) {
        printError(`${id} is online. --force forgets it all the same.`, ExitStatus.CALL_FAILED);
      } else {
        await table.forget(id);
        forgotten.push(id);
      }
    }
  });
  console.log(json ? JSON.stringify({ forgotten }) : `Forgot ${countBoxes(forgotten.length)}.`);
}

export function addForgetCommand(fleet: Command): void {
  const command: Command = fleet
    .command('forget')
    .summary('Forgets boxes that are gone for good')
    .description(
      "Removes each box's status and its own configuration from the broker. A box that connects " +
        'again is listed again: to lock it out, take away its login.',
    )
    .argument('<ID...>')
    .option('--force', 'also if its status says that it is online')
    .action(() => reportFailures(command, forget(command)));
}
