import { createInterface } from 'node:readline';
import { ROOT } from '../../scripts/launch.ts';
import { Daemon } from './daemon.ts';
import { STEP_DEADLINE_MS, within } from './deadline.ts';
import type { Scope } from './scope.ts';

const PROGRAM = `${ROOT}build/native/client/tests/client-bench`;

/** Runs native/client/tests/bench.c, and gives the function that reads its next line. */
export function startCClient(
  scope: Scope,
  endpoint: string,
  ...args: (string | number)[]
): () => Promise<string> {
  const program = new Daemon(scope, PROGRAM, args.map(String), { RPCZ_CHANNEL: endpoint });
  const lines: AsyncIterator<string, undefined> = createInterface(program.process.stdout)[
    Symbol.asyncIterator
  ]();
  return async () => {
    const { value } = await within(
      STEP_DEADLINE_MS,
      `the C client's ${args.join(' ')}`,
      lines.next(),
    );
    return value ?? program.failure;
  };
}
