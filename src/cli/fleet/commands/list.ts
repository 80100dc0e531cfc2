import type { Command } from 'commander';
import { escapeControls } from '../../../common/text.ts';
import { ExitStatus } from '../../exit-status.ts';
import { formatTable, shorten } from '../../output.ts';
import { printError, reportFailures, type GlobalOptions } from '../../session.ts';
import { BoxTable, type Box } from '../box-table.ts';
import { conditionOf, problemsOf, showsOf, summarize } from '../describe.ts';
import { addSelectionOptions, readSelection } from '../options.ts';
import { withBroker } from '../session.ts';

const TITLES = ['ID', 'STATE', 'GROUPS', 'VERSION', 'CONFIG', 'SHOWS', 'PROBLEMS'];

function rowOf(box: Box): string[] {
  const { id, status } = box;
  const [first = '', ...more] = problemsOf(box);
  return [
    id,
    conditionOf(box),
    shorten(status.groups.join(), 40) || '-',
    shorten(status.versions.mullion ?? '-', 16),
    (status.online && shorten(status.config.hash, 16)) || '-',
    shorten(showsOf(box), 40) || '-',
    shorten(first, 120) + (more.length > 0 ? ` (and ${more.length} more)` : ''),
  ];
}

export const toJson = ({ id, status, fault }: Box): object => ({ id, ...status, fault });

async function list(command: Command): Promise<void> {
  const { json, troubled } = command.optsWithGlobals<GlobalOptions & { troubled?: true }>();
  const selection = readSelection(command);
  const table = await withBroker(command, (connection) => BoxTable.load(connection));
  table.checkGroups(selection);
  const picked = table.pick(selection);
  const listed = troubled ? picked.filter((box) => conditionOf(box) !== 'healthy') : picked;
  if (json) console.log(escapeControls(JSON.stringify(listed.map(toJson))));
  else
    console.log(
      (listed.length > 0 ? formatTable([TITLES, ...listed.map(rowOf)]) : '') + summarize(picked),
    );
  const unknown = selection.boxes.filter((id) => !table.get(id));
  if (unknown.length > 0)
    printError(`The broker has no status of ${unknown.join(', ')}.`, ExitStatus.CALL_FAILED);
}

export function addListCommand(fleet: Command): void {
  const command = fleet
    .command('list')
    .summary('Lists the boxes')
    .description(
      'Lists the boxes, with what each shows and its problems. With --json it gives their whole statuses.',
    )
    .action(() => reportFailures(command, list(command)));
  addSelectionOptions(command).option(
    '--troubled',
    'only those that have a problem or are offline',
  );
}
