import { Code, MullionError } from '../../../common/codes.ts';
import type { Finding } from '../../../common/health.ts';
import { log } from '../../base/log.ts';
import { toSharedWake } from '../../base/shared-wake.ts';
import type { Core } from '../../core/core.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import {
  processesOf,
  signalProcesses,
  workerProcesses,
} from '../../platform/electron/processes.ts';
import {
  createGauge,
  faultsOfAll,
  memoryOfAll,
  memoryOfChromium,
  type Memory,
  type Reading,
} from '../../platform/linux/memory.ts';
import type { Config } from './settings.ts';
import { Shares } from './shares.ts';

const MIB = 2 ** 20;
const CALM_MS = 3000;
const ALERT_MS = 250;
/** The pages are counted anew once the box's processes hold this much more or less. */
const NOTABLE_CHANGE = 4 * MIB;
/** They also are after this long, since one process may free just what another takes. */
const COUNT_KEPT_MS = 30_000;
/**
 * Memory is no longer low at this multiple of the reserve, which leaves room for the spare window.
 */
const ENOUGH = 1.5;

const toMib = (bytes: number): number => Math.floor(bytes / MIB);

/** A frame's process that holds most of a page's memory is ended alone, and the page goes on. */
function endPageOrFrame(widget: Widget, pids: number[], held: number, cause: string): void {
  const isOfPage = (pid: number): boolean =>
    widget.stack.pages.some(({ window }) => window.pid === pid);
  const greedy = pids.find((pid) => !isOfPage(pid) && memoryOfAll([pid]) > held / 2);
  if (greedy === undefined) {
    widget.page.endProcess(cause, 'crashed');
  } else {
    log(`A frame of widget ${widget.id} has been ended: with its page, ${cause}.`);
    signalProcesses([greedy], 'SIGKILL');
  }
}

/** Frees memory before the kernel has to kill for it. */
export class MemoryKeeper {
  isLow = false;
  private counted = { at: -Infinity, held: 0, isNear: false };
  private readonly readMemory = createGauge();
  /** A worker that has a process to itself is known by its pid. */
  private readonly shares = new Shares<Widget | number>();

  constructor(private readonly core: Core & { config: Config }) {}

  readonly watch = (): void => {
    const memory = this.readMemory();
    if (this.isCountStale(memory))
      this.counted = { at: performance.now(), held: memory.held, isNear: this.capPages(memory) };
    this.keepReserve(memory);
    const isAlert = this.counted.isNear || memory.available < 3 * this.reserve;
    setTimeout(this.watch, toSharedWake(isAlert ? ALERT_MS : CALM_MS));
  };

  problems(): Finding[] {
    if (!this.isLow) return [];
    const message = `Memory has fallen below the ${toMib(this.reserve)} MiB that memory.reserve_mb keeps.`;
    return [{ kind: 'low_memory', message }];
  }

  /** Throws the caller's error if memory is low. */
  checkRoomForWidget(): void {
    const { available } = this.readMemory();
    if (available >= this.reserve) return;
    throw new MullionError(
      Code.ERR_LOW_ON_MEMORY,
      `Only ${toMib(available)} MiB of memory is left, and memory.reserve_mb keeps ${toMib(this.reserve)}; delete a widget first.`,
    );
  }

  private get reserve(): number {
    return this.core.config.memory.reserve_mb * MIB;
  }

  /** Counting every process is the dearest thing that an idle box would do. */
  private isCountStale({ held }: Reading): boolean {
    const { counted } = this;
    return (
      counted.isNear ||
      Math.abs(held - counted.held) >= NOTABLE_CHANGE ||
      performance.now() - counted.at >= COUNT_KEPT_MS
    );
  }

  /** Ends the pages that exceed the cap. Returns whether any page is past half of it. */
  private capPages({ total }: Memory): boolean {
    const cap = this.core.config.memory.page_mb * MIB || total / 2;
    let isNear = false;
    const pages = new Map<Widget | number, number[]>([
      ...this.core.widgets.all().map((widget): [Widget, number[]] => [widget, processesOf(widget)]),
      ...workerProcesses().map((pid): [number, number[]] => [pid, [pid]]),
    ]);
    const faults = [...pages].map(([page, pids]) => [page, faultsOfAll(pids)] as const);
    this.shares.update(memoryOfChromium(), new Map(faults));
    for (const [page, pids] of pages) {
      const share = this.shares.of(page);
      const held = memoryOfAll(pids) + share;
      isNear ||= held > cap / 2;
      if (held <= cap) continue;
      const part = share < MIB ? '' : `${toMib(share)} of them in the main process, `;
      const cause = `it held ${toMib(held)} MiB, ${part}and memory.page_mb allows ${toMib(cap)}`;
      this.shares.release(page);
      if (typeof page === 'number') {
        log(`A worker has been ended: ${cause}.`);
        signalProcesses(pids, 'SIGKILL');
      } else {
        endPageOrFrame(page, pids, held, cause);
      }
    }
    return isNear;
  }

  /** Takes one step at each check, since the kernel needs a moment to count what was freed. */
  private keepReserve({ available, total }: Memory): void {
    const { widgets, events, hooks, noteHealth } = this.core;
    if (this.isLow && available >= ENOUGH * this.reserve) {
      this.isLow = false;
      widgets.allowSpare(true);
      noteHealth();
    } else if (available >= this.reserve) {
      return;
    } else if (this.isLow) {
      for (const free of hooks.all('freeMemory')) free();
    } else {
      this.isLow = true;
      log(`Memory is low: ${toMib(available)} MiB is left.`);
      const details = { available_mb: toMib(available), total_mb: toMib(total) };
      events.publish('SYSTEM_EV_LOW_MEMORY', String(details.available_mb), details);
      widgets.allowSpare(false);
      noteHealth();
    }
  }
}
