// Finds each kind of a box's processes.
import { readdirSync, readFileSync } from 'node:fs';
import type { Box } from '../support/box.ts';
import { roleOf } from '../support/footprint.ts';
import { descendantsOf } from '../support/processes.ts';
import { windowsAtPoints } from '../support/random-scenes.ts';

/** Empty if the process has gone. */
function orEmpty(read: () => string) {
  try {
    return read();
  } catch {
    return '';
  }
}

const procFile = (pid: number, name: string) =>
  orEmpty(() => readFileSync(`/proc/${pid}/${name}`, 'utf8'));

/** By its number in proc(5). */
const statField = (pid: number, number: number) =>
  procFile(pid, 'stat').split(') ').at(-1)!.split(' ')[number - 3];

export const cpuTicksOf = (pid: number) => Number(statField(pid, 14)) + Number(statField(pid, 15));

const threadNamesOf = (pid: number) =>
  orEmpty(() =>
    readdirSync(`/proc/${pid}/task`)
      .map((task) => procFile(pid, `task/${task}/comm`))
      .join(''),
  );

/**
 * The pids of each kind. `page` has only pages that can be seen, since their return is checked. A
 * process that has just been forked looks like its parent, which comes before it in the list.
 */
export function processesOf({ launcher }: Box, scene, startId: number) {
  const all = descendantsOf(launcher.process.pid!).map((one) => ({ ...one, role: roleOf(one) }));
  const withRole = (wanted: string) =>
    all.filter(({ role }) => role === wanted).map(({ pid }) => pid);
  const hasFlag = (flag: string) => (pid: number) => procFile(pid, 'cmdline').includes(flag);
  const not = (holds: (pid: number) => boolean) => (pid: number) => !holds(pid);

  const shown = [scene.windows.find(({ id }) => id === startId), ...windowsAtPoints(scene)];
  const isWidget = (pid: number) => scene.windows.some((window) => window.pid === pid);
  const isFrame = (pid: number) => threadNamesOf(pid).includes('DedicatedWorker');
  const others = withRole('renderer').filter(not(isWidget)).filter(not(isFrame));
  const isBuiltIn = hasFlag(encodeURIComponent('"isBuiltIn":true'));
  const isForGpu = hasFlag('--no-zygote-sandbox');
  // With the sandbox on, the pages' zygote is the child of its PID namespace's first process.
  const zygotes = withRole('zygote').filter(not(isForGpu));
  return {
    page: [...new Set<number>(shown.flatMap((window) => window?.pid || []))],
    frame: withRole('renderer').filter(isFrame),
    'built-in-page': others.filter(isBuiltIn),
    spare: others.filter(not(isBuiltIn)),
    gpu: withRole('gpu-process'),
    'gpu-zygote': withRole('zygote').filter(isForGpu).slice(0, 1),
    'zygote-init': zygotes.slice(0, 1),
    zygote: zygotes.slice(1, 2),
    utility: withRole('utility'),
    main: withRole('electron').slice(0, 1),
    weston: withRole('weston').slice(0, 1),
    player: withRole('mullion-player').slice(0, 1),
  };
}

export type ProcessKind = keyof ReturnType<typeof processesOf>;

/** Gives a function that signals this process, and never a later one that has got its pid. */
export function signallerOf(pid: number) {
  const startTime = () => statField(pid, 22);
  const started = startTime();
  return (signal: NodeJS.Signals) => {
    try {
      if (startTime() === started) process.kill(pid, signal);
    } catch {
      // It has just ended.
    }
  };
}
