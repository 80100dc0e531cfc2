import type { Command } from 'commander';
import type { FleetConnection } from './connection.ts';

/** Connects as the command's options say, and closes the connection after the work. */
export async function withBroker<T>(
  command: Command,
  work: (connection: FleetConnection) => Promise<T>,
): Promise<T> {
  const { readAccess } = await import('./access.ts');
  const access = readAccess(command.optsWithGlobals());
  const { FleetConnection } = await import('./connection.ts');
  const connection = await FleetConnection.open(access);
  try {
    return await work(connection);
  } finally {
    await connection.close();
  }
}

/** Resolves on Ctrl-C or SIGTERM. */
export const untilStopped = (): Promise<void> =>
  new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => resolve());
  });
