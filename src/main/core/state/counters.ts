import { constants, openSync, readSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../../common/text.ts';
import { log } from '../../base/log.ts';

const NAMES = ['browser', 'window', 'subscriber', 'animation', 'video'] as const;
type Name = (typeof NAMES)[number];

/**
 * The last id of each kind that this run gave out, so that a restarted main process gives none
 * again. The counters are kept apart from the journal, which is written late and may find no room:
 * their file never grows, and is written before an id is used.
 */
export class Counters {
  private readonly values = new Float64Array(NAMES.length);
  private readonly file: number;
  private hasFailed = false;

  constructor(runDir: string) {
    this.file = openSync(join(runDir, 'counters'), constants.O_RDWR | constants.O_CREAT, 0o600);
    readSync(this.file, this.values, 0, this.values.byteLength, 0);
    this.next('browser');
  }

  /** How many main processes have ended in this run. */
  get restarts(): number {
    return this.last('browser') - 1;
  }

  /** 0 until a number has been given out. */
  last(name: Name): number {
    return this.values[NAMES.indexOf(name)] ?? 0;
  }

  next(name: Name): number {
    this.raise(name, this.last(name) + 1);
    return this.last(name);
  }

  /** Records a number that is counted elsewhere. */
  raise(name: Name, value: number): void {
    if (value <= this.last(name)) return;
    this.values[NAMES.indexOf(name)] = value;
    try {
      writeSync(this.file, this.values, 0, this.values.byteLength, 0);
    } catch (error) {
      if (!this.hasFailed) log(`Ids may repeat after a restart: ${messageOf(error)}`);
      this.hasFailed = true;
    }
  }
}
