import { readdirSync, readFileSync } from 'node:fs';
import { eventually, type Box } from './box.ts';
import { descendantsOf } from './processes.ts';

/** No call gives a frame's process, so a frame marks it with a worker's thread. */
export const MARK = `<script>
  const mark = new Worker('data:text/javascript,setInterval(() => {}, 1e6)');
</script>`;

function isMarked(pid: number) {
  const read = (thread: string) => readFileSync(`/proc/${pid}/task/${thread}/comm`, 'utf8');
  try {
    return readdirSync(`/proc/${pid}/task`).some((one) => read(one).startsWith('DedicatedWorker'));
  } catch {
    return false;
  }
}

/** Waits until that many processes are marked, and gives them. */
export async function markedProcesses(box: Box, count: number) {
  let pids: number[] = [];
  const find = () => descendantsOf(box.launcher.process.pid!).map(({ pid }) => pid);
  await eventually(() => (pids = find().filter(isMarked))).toHaveLength(count);
  return pids;
}
