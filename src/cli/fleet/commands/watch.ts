import type { Command } from 'commander';
import { boxTopic, FLEET_NAME } from '../../../common/fleet.ts';
import { escapeControls } from '../../../common/text.ts';
import { parseCount } from '../../events-command.ts';
import { formatEvent } from '../../output.ts';
import { reportFailures, type GlobalOptions } from '../../session.ts';
import { BoxTable, isSelected, type Box } from '../box-table.ts';
import { conditionOf, problemsOf, showsOf, summarize } from '../describe.ts';
import { addSelectionOptions, readSelection } from '../options.ts';
import { isObject } from '../read-status.ts';
import { untilStopped, withBroker } from '../session.ts';
import { toJson } from './list.ts';

const MAX_EVENT_BYTES = 2 ** 20;

function describe(box: Box | undefined): string {
  if (!box) return 'forgotten';
  const { status } = box;
  const parts = [
    conditionOf(box),
    status.online && `shows ${JSON.stringify(showsOf(box))}`,
    status.online && status.config.hash && `config ${status.config.hash}`,
    problemsOf(box).join(' '),
  ];
  return parts.filter(Boolean).join(', ');
}

function readEvent(payload: Buffer): { event: object; line: string } | undefined {
  try {
    const event: unknown = payload.length > MAX_EVENT_BYTES || JSON.parse(payload.toString());
    if (!isObject(event) || typeof event.name !== 'string') return;
    const data = typeof event.data === 'string' ? event.data : '';
    // JSON.parse takes a depth that nothing else can walk.
    JSON.stringify(event);
    return { event, line: formatEvent(event.name, data, JSON.stringify(event.details ?? {})) };
  } catch {
    return undefined;
  }
}

async function watch(command: Command): Promise<void> {
  const { json, count } = command.optsWithGlobals<GlobalOptions & { count?: string }>();
  const selection = readSelection(command);
  let left = parseCount(count);
  let end = (): void => undefined;
  const counted = new Promise<void>((resolve) => (end = resolve));
  const print = (id: string, line: string, fields: object): void => {
    if (left === 0) return;
    const time = new Date().toISOString().replace(/\.\d+/, '');
    console.log(escapeControls(json ? JSON.stringify({ id, ...fields }) : `${time} ${id} ${line}`));
    if (--left === 0) end();
  };

  await withBroker(command, async (connection) => {
    const table = await BoxTable.load(connection);
    table.on('change', (id, box, before) => {
      if (![box, before].some((one) => one && isSelected(one, selection))) return;
      const formOf = json ? JSON.stringify : describe;
      if (formOf(box) !== formOf(before))
        print(id, describe(box), { status: box ? toJson(box) : null });
    });
    await connection.subscribe(boxTopic('+', 'event'), ({ topic, payload }) => {
      const id = topic.split('/')[2] ?? '';
      if (!FLEET_NAME.test(id) || !isSelected(table.get(id) ?? { id }, selection)) return;
      const { event = null, line = 'sent an event that cannot be read' } = readEvent(payload) ?? {};
      print(id, line, { event });
    });
    connection.on('disconnected', (cause) => {
      console.error(escapeControls(`The broker is away, and is tried again: ${cause}.`));
    });
    connection.on('connected', () =>
      console.error('The broker is back. Events may have been missed.'),
    );
    const stopped = untilStopped();
    console.error(`${summarize(table.pick(selection))} Following their changes. Ctrl-C ends.`);
    await Promise.race([counted, stopped]);
  });
}

export function addWatchCommand(fleet: Command): void {
  const command = fleet
    .command('watch')
    .summary("Prints the boxes' changes and events as they come")
    .description(
      "Prints each change of a box's state, page or problems, and the events that its fleet.events " +
        'names, one a line. It carries on when the broker restarts.',
    )
    .action(() => reportFailures(command, watch(command)));
  addSelectionOptions(command).option('--count <number>', 'end after this many');
}
