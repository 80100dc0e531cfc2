// A page that opens a sound device waits for Chromium's audio service, and would be taken for hung.
import { setTimeout as sleep } from 'node:timers/promises';
import { app, type ProcessMetric } from 'electron';
import { log } from '../../base/log.ts';
import { signalProcesses } from '../../platform/electron/processes.ts';
import { isStopped } from '../../platform/linux/process-state.ts';

/** When the whole box is continued, a service may come after this process. */
const GRACE_MS = 250;

const findStopped = (): ProcessMetric[] =>
  app.getAppMetrics().filter(({ type, pid }) => type === 'Utility' && isStopped(pid));

/** Chromium starts another when one is needed. Resolves to whether any was stopped. */
export async function endStoppedServices(): Promise<boolean> {
  if (findStopped().length === 0) return false;
  await sleep(GRACE_MS);
  for (const { pid, name = 'service' } of findStopped()) {
    log(`Chromium's ${name} has hung, and is ended.`);
    signalProcesses([pid], 'SIGKILL');
  }
  return true;
}
