import { statfsSync, type StatsFs } from 'node:fs';
import { statfs } from 'node:fs/promises';
import type { Finding } from '../../../common/health.ts';
import { toSharedWake } from '../../base/shared-wake.ts';
import type { Core } from '../../core/core.ts';

const CALM_MS = 5000;
const ALERT_MS = 1000;
const MIN_FREE_FILES = 16;
/** A disk that was full must have this many times the minimum free, so that it cannot flap. */
const ENOUGH = 2;
/** A small disk is full only with less than this share of it free. */
const MAX_MINIMUM_SHARE = 1 / 20;
/** A quota or a broken disk shows only in a write that fails. */
const WRITE_FAULTS = ['ENOSPC', 'EDQUOT', 'EROFS', 'EIO'];

type Lack = 'space' | 'inodes';

interface Disk {
  name: string;
  path: string;
  minFreeBytes: number;
  /** The code of the error that its last write has failed with. */
  writeFault: () => string | undefined;
  lack?: Lack;
}

/** A file system that has no limit gives 0 as its total, and so lacks nothing. */
export function lackOf(stats: StatsFs, minFreeBytes: number, wasFull: boolean): Lack | undefined {
  const isBelow = (free: number, minimum: number, total: number): boolean =>
    free < Math.min(minimum, total * MAX_MINIMUM_SHARE) * (wasFull ? ENOUGH : 1);
  const { bsize, blocks, bavail, files, ffree } = stats;
  if (isBelow(bavail * bsize, minFreeBytes, blocks * bsize)) return 'space';
  return isBelow(ffree, MIN_FREE_FILES, files) ? 'inodes' : undefined;
}

function problemOf({ name, lack, writeFault }: Disk): Finding[] {
  if (lack) return [{ kind: 'disk_full', message: `${name} has run out of ${lack}.` }];
  const fault = WRITE_FAULTS.find((code) => code === writeFault());
  return fault ? [{ kind: 'disk_full', message: `${name} cannot be written (${fault}).` }] : [];
}

/** Watches the room in the runtime directory and the data folder. No event tells of a change. */
export class DiskWatch {
  private readonly disks: Disk[];
  private isStopped = false;

  constructor(private readonly core: Core) {
    const { run, profiles } = core;
    const runtime = {
      name: 'The runtime directory',
      path: run.dir,
      minFreeBytes: 2 ** 18,
      writeFault: () => run.journal.fault,
    };
    const data = {
      name: "The data folder's disk",
      path: run.data.path,
      minFreeBytes: 2 ** 22,
      writeFault: () => profiles.fault,
    };
    this.disks = run.data.isTemporary ? [runtime] : [data, runtime];
  }

  problems(): Finding[] {
    return this.disks.flatMap(problemOf);
  }

  /** The first look is made at once, so that a disk that is still full after a restart stays so. */
  start(): void {
    for (const disk of this.disks) {
      try {
        disk.lack = lackOf(statfsSync(disk.path), disk.minFreeBytes, false);
      } catch {
        // The folder has gone, and the writes will tell.
      }
    }
    this.checkLater();
  }

  stop(): void {
    this.isStopped = true;
  }

  private checkLater(): void {
    if (this.isStopped) return;
    const periodMs = this.problems().length > 0 ? ALERT_MS : CALM_MS;
    setTimeout(() => void this.check(), toSharedWake(periodMs));
  }

  private async check(): Promise<void> {
    const { run, saveSoon, noteHealth } = this.core;
    // Only another write can tell that the fault has gone. The data folder's are made all the time.
    if (run.journal.fault !== undefined) saveSoon();
    for (const disk of this.disks) {
      const stats = await statfs(disk.path).catch(() => undefined);
      disk.lack = stats && lackOf(stats, disk.minFreeBytes, disk.lack !== undefined);
    }
    noteHealth();
    this.checkLater();
  }
}
