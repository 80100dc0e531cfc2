import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';

// Below the ports that the kernel gives out, and apart from the other workers', so that a port stays
// free until its test uses it.
const SPAN = 1500;
const FIRST = 20_000 + SPAN * (Number(process.env.TEST_PARALLEL_INDEX ?? 0) % 8);
let turn = randomInt(SPAN);

export async function freePort(): Promise<number> {
  const port = FIRST + (turn++ % SPAN);
  const server = createServer();
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') return freePort();
    throw error;
  }
  await once(server.close(), 'close');
  return port;
}

export const freeEndpoint = async (): Promise<string> => `tcp://127.0.0.1:${await freePort()}`;
