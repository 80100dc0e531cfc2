import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { childrenOf, isStopped, stateOf, threadStatesOf } from './process-state.ts';

const eventually = (read) => expect.poll(read, { timeout: 25_000 });

test('a process is followed as it runs, stops and ends, whatever its name', async () => {
  const script = 'printf ") Z 1 (" >/proc/$$/comm; while :; do :; done';
  const child = spawn('sh', ['-c', script]);
  const pid = child.pid!;
  onTestFinished(() => void child.kill('SIGKILL'));

  await eventually(() => stateOf(pid)?.cpuMs).toBeGreaterThanOrEqual(30);
  expect(stateOf(pid)?.parent).toBe(process.pid);
  expect(childrenOf(process.pid)).toContain(pid);
  expect(isStopped(pid)).toBe(false);

  child.kill('SIGSTOP');
  await eventually(() => [isStopped(pid), threadStatesOf(pid)]).toEqual([true, 'T']);

  child.kill('SIGKILL');
  await once(child, 'exit');
  expect([stateOf(pid), threadStatesOf(pid), childrenOf(pid)]).toEqual([undefined, '', []]);
}, 60_000);
