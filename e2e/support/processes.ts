import { execFile, spawn, type SpawnOptions } from 'node:child_process';
import { readdirSync, readFileSync, readlinkSync } from 'node:fs';

/** Runs a command to its end, and gives its status and output whatever they are. */
export function run(command: string, args: string[], env: NodeJS.ProcessEnv = {}) {
  return new Promise<{ status: number; stdout: string; stderr: string }>((resolve) => {
    const options = { env: { ...process.env, ...env }, maxBuffer: 2 ** 26 };
    execFile(command, args, options, (error, stdout, stderr) => {
      resolve({ status: error ? Number(error.code) : 0, stdout, stderr });
    });
  });
}

/** A program that runs while a test watches its output. */
export class Program {
  stdout = '';
  stderr = '';
  readonly child;
  /** Its exit status, or the signal that ended it. */
  readonly ended: Promise<number | string>;

  constructor(command: string, args: unknown[], { env, cwd }: SpawnOptions = {}) {
    this.child = spawn(command, args.map(String), { cwd, env: { ...process.env, ...env } });
    for (const stream of ['stdout', 'stderr'] as const) {
      this.child[stream].setEncoding('utf8').on('data', (text) => (this[stream] += text));
    }
    this.ended = new Promise((resolve, reject) => {
      this.child.on('error', reject).on('close', (status, signal) => resolve(status ?? signal!));
    });
  }

  get lines() {
    return this.stdout.split('\n').slice(0, -1);
  }

  async result(input = '') {
    this.child.stdin.on('error', () => undefined).end(input);
    return { status: await this.ended, stdout: this.stdout, stderr: this.stderr };
  }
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

/** What a process has open. It may close some of that meanwhile. */
export const openFilesOf = (pid: number) =>
  readdirSync(`/proc/${pid}/fd`).flatMap((fd) => {
    try {
      return readlinkSync(`/proc/${pid}/fd/${fd}`);
    } catch {
      return [];
    }
  });

export function descendantsOf(root: number) {
  const all = readdirSync('/proc').flatMap((name) => readProcess(Number(name)) ?? []);
  const below = (pid: number): typeof all =>
    all.filter(({ parent }) => parent === pid).flatMap((child) => [child, ...below(child.pid)]);
  return below(root);
}

/** What a process has open. A process or a descriptor that has gone meanwhile is left out. */
export function descriptorsOf(pid: number): string[] {
  const unlessGone = (read: () => string[]) => {
    try {
      return read();
    } catch {
      return [];
    }
  };
  return unlessGone(() => readdirSync(`/proc/${pid}/fd`)).flatMap((fd) =>
    unlessGone(() => [readlinkSync(`/proc/${pid}/fd/${fd}`)]),
  );
}

const COMMAND_LINES = {
  gpu: /--type=gpu-process/,
  audio: /--utility-sub-type=audio/,
  gpuZygote: /--type=zygote.--no-zygote-sandbox/,
  // With the sandbox on there are two, and the second forks the pages' processes.
  pagesZygote: /--type=zygote(?!.--no-zygote-sandbox)/,
};

/** The browser's processes of a kind, parents first. One that has just been forked counts as a zygote. */
export function chromiumProcesses(browser: number, kind: keyof typeof COMMAND_LINES) {
  return descendantsOf(browser).flatMap(({ pid }) => {
    try {
      return COMMAND_LINES[kind].test(readFileSync(`/proc/${pid}/cmdline`, 'utf8')) ? pid : [];
    } catch {
      return [];
    }
  });
}
