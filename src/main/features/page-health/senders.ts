// Some of a page's messages raise no event in Electron, such as messages to a frame of another
// site, changes of `window.name` and broadcasts. They show only as a late main thread, beside a
// busy thread of the page's process that sends them.
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { toSharedWake } from '../../base/shared-wake.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import type { Widgets } from '../../core/widgets/widgets.ts';
import { processesOf } from '../../platform/electron/processes.ts';

const SENDING_THREAD = 'Chrome_ChildIOT\n';
/**
 * A share of one core. A page that loads or animates stays well below it; a flood takes about half.
 */
const FLOODING_SHARE = 0.15;
const LATE_MS = 10;
const SAMPLE_MS = 30;
const CALM_MS = 500;
const ALERT_FOR_MS = 10_000;

/** By process, the file with its sending thread's times. */
type Threads = Map<number, string | undefined>;

function findThread(pid: number): string | undefined {
  const threads = readdirSync(`/proc/${pid}/task`).map((name) => `/proc/${pid}/task/${name}`);
  const thread = threads.find((path) => readFileSync(`${path}/comm`, 'utf8') === SENDING_THREAD);
  return thread && `${thread}/schedstat`;
}

function sendingMsOf(pid: number, known: Threads): number {
  try {
    const path = known.get(pid) ?? findThread(pid);
    known.set(pid, path);
    return path ? parseInt(readFileSync(path, 'utf8')) / 1e6 : 0;
  } catch {
    // The process has ended, or the kernel keeps no such times.
    known.delete(pid);
    return 0;
  }
}

/** How long the main thread has waited for a core, in all. */
function starvedMs(): number {
  try {
    return Number(readFileSync('/proc/self/schedstat', 'utf8').split(' ')[1]) / 1e6;
  } catch {
    return 0;
  }
}

/** Never ends. Checks only twice a second while the main thread is not late. */
export async function watchSenders(
  widgets: Widgets,
  handleFlood: (widget: Widget, takenMs: number) => void,
): Promise<never> {
  const threads = new WeakMap<Widget, Threads>();
  const sendingMs = (widget: Widget): number => {
    const known = threads.get(widget) ?? new Map<number, string>();
    threads.set(widget, known);
    return processesOf(widget).reduce((sum, pid) => sum + sendingMsOf(pid, known), 0);
  };

  let floodedAt = -Infinity;
  for (;;) {
    // A page that has flooded is likely to go on as soon as it is resumed.
    const waitMs = performance.now() - floodedAt < ALERT_FOR_MS ? SAMPLE_MS : toSharedWake(CALM_MS);
    const due = performance.now() + waitMs;
    await sleep(waitMs);
    const start = performance.now();
    if (start - due < LATE_MS) continue;
    const before = new Map(widgets.all().map((widget) => [widget, sendingMs(widget)]));
    const starvedBefore = starvedMs();
    await sleep(SAMPLE_MS);
    const now = performance.now();
    if (now - start < SAMPLE_MS + LATE_MS) continue;
    // On a busy box the sender waits for a core as the main thread does, so that time is left out.
    const ownMs = Math.max(now - start - (starvedMs() - starvedBefore), SAMPLE_MS + LATE_MS);
    for (const widget of widgets.all()) {
      const spentMs = sendingMs(widget) - (before.get(widget) ?? Infinity);
      if (spentMs < FLOODING_SHARE * ownMs) continue;
      floodedAt = now;
      handleFlood(widget, start - due + ownMs);
    }
  }
}
