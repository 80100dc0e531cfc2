import type { Command } from 'commander';
import type { CategoryName, EventName } from '../client/index.ts';
import { EVENTS } from '../common/events.ts';
import { quote } from '../common/text.ts';
import { shortName } from './arguments.ts';
import { UsageError } from './usage-error.ts';
import { formatEvent, formatJson } from './output.ts';
import { connect, reportFailures, type GlobalOptions } from './session.ts';

function parseSelector(word: string): EventName | CategoryName {
  const matches = (name: string): boolean => shortName(word) === shortName(name);
  const event = EVENTS.find(({ name }) => matches(name));
  const category = EVENTS.find((one) => matches(one.categoryName) || word === String(one.category));
  const selector = event?.name ?? category?.categoryName;
  if (selector === undefined) throw new UsageError(`There is no event or category ${quote(word)}.`);
  return selector;
}

export function parseCount(word: string | undefined): number {
  if (word === undefined) return Infinity;
  if (/^[1-9]\d*$/.test(word)) return Number(word);
  throw new UsageError(`--count must be a whole number from 1, not ${quote(word)}.`);
}

async function follow(command: Command): Promise<void> {
  const { json, count } = command.optsWithGlobals<GlobalOptions & { count?: string }>();
  const wanted = command.args.map(parseSelector);
  let left = parseCount(count);
  const client = connect(command);
  try {
    const events = await client.subscribe(...wanted);
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void events.close());
    console.error('Following events. Ctrl-C ends.');
    for await (const event of events) {
      const { details, ...fields } = event;
      console.log(
        json
          ? formatJson(fields, { details })
          : formatEvent(event.name, event.data, JSON.stringify(details)),
      );
      if (--left === 0) break;
    }
  } finally {
    client.close();
  }
}

function listNames(): string {
  const categories = [...new Set(EVENTS.map(({ categoryName }) => categoryName))];
  const line = (category: CategoryName): string => {
    const names = EVENTS.filter((one) => one.categoryName === category).map(({ name }) => name);
    return `${shortName(category)}: ${names.map(shortName).join(', ')}`;
  };
  return categories.map(line).join('\n');
}

export function addEventsCommand(program: Command): void {
  const command = program
    .command('events')
    .summary('Prints events as they come')
    .description(
      'Prints events as they come, one a line, and carries on when Mullion restarts. Without a ' +
        `NAME it follows all. A NAME is a category or an event:\n\n${listNames()}`,
    )
    .usage('[NAME...]')
    .option('--count <number>', 'end after this many')
    .allowExcessArguments()
    .action(() => reportFailures(command, follow(command)));
}
