import {
  closeSync,
  fsyncSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { hashOf } from '../../../../common/config-texts.ts';
import { messageOf } from '../../../../common/text.ts';
import { log } from '../../../base/log.ts';
import { replaceCopy } from '../../../base/read-once.ts';
import { StateFile } from '../../../base/state-file.ts';
import type { Config } from '../../../core/settings.ts';
import { CONFIGURATION } from '../../options.ts';
import { emptyState, type State, type Texts } from './state.ts';

/** The number is the format's version. */
export const FILE = 'layers-v1.json';

/** After a power cut the file has the old text or the new one. */
function writeDurably(path: string, text: string): void {
  const draft = `${path}.new`;
  const sync = (descriptor: number, write?: string): void => {
    try {
      if (write !== undefined) writeFileSync(descriptor, write);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  };
  rmSync(draft, { force: true });
  sync(openSync(draft, 'wx', 0o600), text);
  renameSync(draft, path);
  sync(openSync(dirname(path), 'r'));
}

function readFromDisk(path: string, sources: string[]): State {
  try {
    const { sum, state } = JSON.parse(readFileSync(path, 'utf8')) as { sum: string; state: State };
    if (sum !== hashOf(JSON.stringify(state))) throw new SyntaxError();
    // The box may have left a group since.
    const own = (texts: Texts): Texts =>
      Object.fromEntries(Object.entries(texts).filter(([source]) => sources.includes(source)));
    for (const key of ['offered', 'staged', 'kept', 'proved'] as const)
      state[key] = own(state[key]);
    return { ...emptyState(sources), ...state, sources };
  } catch (error) {
    // A parser's message would repeat a part of the file.
    const { code = 'it is spoilt' } = error as NodeJS.ErrnoException;
    if (code !== 'ENOENT') log(`The kept configuration in ${path} is ignored: ${code}.`);
    return emptyState(sources);
  }
}

/** Has a restarted main process run with these settings. */
export function keepForRestart(config: Config): void {
  try {
    replaceCopy(CONFIGURATION, config);
  } catch (error) {
    log(`After a crash, the configuration will be an older one: ${messageOf(error)}`);
  }
}

/** Keeps the state in the runtime directory for the next main process, and on the disk for the next run. */
export class Store {
  readonly state: State;
  /** Whether an earlier main process of this run has left the state. */
  readonly isInherited: boolean;
  /** Whether this process holds the data folder's lock. */
  mayWriteDisk = false;
  private hasWarned = false;
  private readonly copy: StateFile;
  private readonly path?: string;
  private onDisk: string;

  constructor(runDir: string, dataDir: string | undefined, sources: string[]) {
    this.copy = new StateFile(join(runDir, 'layers.json'));
    this.path = dataDir === undefined ? undefined : join(dataDir, FILE);
    this.isInherited = this.copy.text !== '';
    if (this.isInherited) this.state = JSON.parse(this.copy.text) as State;
    else this.state = this.path ? readFromDisk(this.path, sources) : emptyState(sources);
    this.onDisk = this.isInherited ? '' : JSON.stringify(this.state);
  }

  /** Never throws: a box with a full disk still takes its configuration. */
  save(): void {
    try {
      this.copy.write(JSON.stringify(this.state));
    } catch (error) {
      log(`The configuration's state cannot be kept for a restart: ${messageOf(error)}`);
    }
    this.writeDisk(this.state);
  }

  /** Call it when the process ends by choice, so that the next run does not count a cut. */
  close(): void {
    this.writeDisk({ ...this.state, trying: undefined, starting: undefined });
    this.mayWriteDisk = false;
  }

  private writeDisk(state: State): void {
    const json = JSON.stringify(state);
    if (!this.path || !this.mayWriteDisk || json === this.onDisk) return;
    try {
      writeDurably(this.path, `{"sum":"${hashOf(json)}","state":${json}}\n`);
      [this.onDisk, this.hasWarned] = [json, false];
    } catch (error) {
      if (!this.hasWarned) log(`The configuration cannot be kept on the disk: ${messageOf(error)}`);
      this.hasWarned = true;
    }
  }
}
