import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';

/** Runs a command to its end, and gives its status and output whatever they are. */
export function run(command: string, args: string[], env: NodeJS.ProcessEnv = {}) {
  return new Promise<{ status: number; stdout: string; stderr: string }>((resolve) => {
    const options = { env: { ...process.env, ...env }, maxBuffer: 2 ** 26 };
    execFile(command, args, options, (error, stdout, stderr) => {
      resolve({ status: error ? Number(error.code) : 0, stdout, stderr });
    });
  });
}

/** Undefined for a process that has ended. */
function readProcess(pid: number) {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const [, name, state, parent] = /\((.*)\) (\S) (\d+)/s.exec(stat)!;
    return state === 'Z' ? undefined : { pid, name, parent: Number(parent) };
  } catch {
    return undefined;
  }
}

export const isRunning = (pid: number) => readProcess(pid) !== undefined;

export function descendantsOf(root: number) {
  const all = readdirSync('/proc').flatMap((name) => readProcess(Number(name)) ?? []);
  const below = (pid: number): typeof all =>
    all.filter(({ parent }) => parent === pid).flatMap((child) => [child, ...below(child.pid)]);
  return below(root);
}
