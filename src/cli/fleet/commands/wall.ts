import type { Command } from 'commander';
import { escapeControls, quote } from '../../../common/text.ts';
import { reportFailures, type GlobalOptions } from '../../session.ts';
import { UsageError } from '../../usage-error.ts';
import { untilStopped, withBroker } from '../session.ts';

async function showWall(command: Command): Promise<void> {
  const { json, port = '0' } = command.optsWithGlobals<GlobalOptions & { port?: string }>();
  if (!/^\d+$/.test(port) || Number(port) > 65_535)
    throw new UsageError(`--port must be from 0 to 65535, not ${quote(port)}.`);
  const { serveWall } = await import('../wall/server.ts');
  await withBroker(command, async (connection) => {
    const wall = await serveWall(connection, Number(port));
    connection.on('disconnected', (cause) => {
      console.error(escapeControls(`The broker is away, and is tried again: ${cause}.`));
    });
    connection.on('connected', () => console.error('The broker is back.'));
    const stopped = untilStopped();
    console.log(json ? JSON.stringify({ url: wall.url }) : `The wall is at ${wall.url}`);
    await stopped;
    wall.close();
  });
}

export function addWallCommand(fleet: Command): void {
  const command: Command = fleet
    .command('wall')
    .summary('Serves a page with a tile for each box')
    .description(
      "Serves a page on loopback with each box's picture and problems, and the main actions. It " +
        'prints the address, which has a new token each time, and runs until Ctrl-C.',
    )
    .option('--port <number>', 'where to listen on 127.0.0.1 (default: a free port)')
    .action(() => reportFailures(command, showWall(command)));
}
