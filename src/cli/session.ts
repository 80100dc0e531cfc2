// What every command does first and last: connecting to Mullion, and reporting a failure.
import type { Command } from 'commander';
import { ConnectionError, MullionClient } from '../client/index.ts';
import { readEndpoint } from '../common/paths.ts';
import { escapeControls, messageOf } from '../common/text.ts';
import { BrokerError } from './fleet/errors.ts';
import { UsageError } from './usage-error.ts';
import { ExitStatus } from './exit-status.ts';

export interface GlobalOptions {
  json?: boolean;
  endpoint?: string;
  timeout?: string;
  serverKey?: string;
  secretKeyFile?: string;
}

export function connect(command: Command): MullionClient {
  const { endpoint, timeout, serverKey, secretKeyFile } = command.optsWithGlobals<GlobalOptions>();
  const timeoutMs = timeout === undefined ? undefined : Number(timeout);
  return new MullionClient({
    endpoint: endpoint && readEndpoint('--endpoint', endpoint),
    timeoutMs,
    serverKey,
    secretKeyFile,
  });
}

export function printError(message: string, status: number): void {
  console.error(`mullionctl: ${escapeControls(message)}`);
  process.exitCode = status;
}

const pathOf = (command: Command): string =>
  command.parent ? `${pathOf(command.parent)} ${command.name()}` : command.name();

export async function reportFailures(command: Command, work: Promise<void>): Promise<void> {
  try {
    await work;
  } catch (error) {
    if (error instanceof UsageError || error instanceof RangeError) {
      printError(`${error.message} See ${pathOf(command)} --help.`, ExitStatus.WRONG_USAGE);
    } else {
      const noAnswer = error instanceof ConnectionError || error instanceof BrokerError;
      printError(messageOf(error), noAnswer ? ExitStatus.NO_ANSWER : ExitStatus.CALL_FAILED);
    }
  }
}
