// What `mullion doctor --config` finds, and its look at the addresses that Mullion would listen on.
import { once } from 'node:events';
import { accessSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { createServer } from 'node:net';
import { messageOf } from '../../common/text.ts';

export interface Check {
  /** The setting that it concerns. */
  name: string;
  /** `fail` is for what would stop Mullion from starting. */
  status: 'ok' | 'warn' | 'fail';
  /** Never holds a secret. */
  text: string;
  fix?: string;
}

export const ok = (name: string, text: string): Check => ({ name, status: 'ok', text });
export const warn = (name: string, text: string, fix: string): Check => ({
  name,
  status: 'warn',
  text,
  fix,
});
export const fail: typeof warn = (...given) => ({ ...warn(...given), status: 'fail' });

/** Runs a step of the start, whose error says what is wrong. */
export async function attempt(name: string, step: () => unknown): Promise<Check[]> {
  try {
    await step();
    return [];
  } catch (error) {
    return [fail(name, messageOf(error), 'Correct that, and run this again.')];
  }
}

/** The error's code, if this user lacks that access. */
export function accessError(path: string, mode: number): string | undefined {
  try {
    accessSync(path, mode);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code;
  }
}

function orNone<Item>(read: () => Item[]): Item[] {
  try {
    return read();
  } catch {
    return [];
  }
}

const socketsIn = (table: string): string[][] =>
  orNone(() => readFileSync(`/proc/net/${table}`, 'utf8').split('\n')).map((row) =>
    row.trim().split(/ +/),
  );

/** The inodes of the sockets that listen on a TCP port, or are bound to a path or an @name. */
export function socketsAt(place: number | string): string[] {
  if (typeof place === 'string') {
    // Node pads an abstract name with NULs, which the table shows as @.
    return socketsIn('unix')
      .filter((row) => row.slice(7).join(' ').replace(/@+$/, '') === place)
      .flatMap((row) => row[6] ?? []);
  }
  const [port, listens] = [place.toString(16).toUpperCase().padStart(4, '0'), '0A'];
  return [...socketsIn('tcp'), ...socketsIn('tcp6')]
    .filter((row) => row[1]?.endsWith(`:${port}`) && row[3] === listens)
    .flatMap((row) => row[9] ?? []);
}

/** The doctor names the browsers that it has found running. */
export function isMullions(place: number | string): boolean {
  const sockets = socketsAt(place).map((inode) => `socket:[${inode}]`);
  return (process.env.MULLION_BROWSER_PIDS?.match(/\d+/g) ?? [])
    .flatMap((pid) => orNone(() => readdirSync(`/proc/${pid}/fd`)).map((fd) => `${pid}/fd/${fd}`))
    .flatMap((link) => orNone(() => [readlinkSync(`/proc/${link}`)]))
    .some((target) => sockets.includes(target));
}

/** That is no failure: the doctor is often given the file of the Mullion that runs. */
export const usedByMullion = (name: string, what: string): Check =>
  warn(
    name,
    `${name}: a running Mullion uses ${what}`,
    `That is right if this is its configuration. Else stop it first, or change ${name}.`,
  );

const LISTEN_FAULTS: Record<string, [text: string, fix: string]> = {
  EADDRINUSE: ['another program listens there', 'Stop that program'],
  EADDRNOTAVAIL: ['this box has no such address', 'Bring the network up before Mullion starts'],
  EACCES: ['this user may not take that port', 'Lower net.ipv4.ip_unprivileged_port_start'],
};

/** The setting that has taken each port. */
const taken = new Map<number, string>();

/** Only listening tells for sure. The port is held until the check ends, so no two settings share it. */
export async function checkPort(
  name: string,
  { address, port }: { address: string; port: number },
  ifUnusable = fail,
): Promise<Check> {
  const place = `${address.includes(':') ? `[${address}]` : address}:${port}`;
  const server = createServer((socket) => socket.destroy()).unref();
  try {
    await once(server.listen(port, address), 'listening');
    taken.set(port, name);
    return ok(name, `${name}: ${place} is free`);
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (code === 'EADDRINUSE' && isMullions(port)) return usedByMullion(name, place);
    const other = code === 'EADDRINUSE' ? taken.get(port) : undefined;
    if (other) return ifUnusable(name, `${name} and ${other} both ask for ${place}`, 'Change one.');
    const [text, fix] = LISTEN_FAULTS[code] ?? [messageOf(error), 'Check the network'];
    return ifUnusable(
      name,
      `${name}: ${place} cannot be used: ${text}`,
      `${fix}, or change ${name}.`,
    );
  }
}
