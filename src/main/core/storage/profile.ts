import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Session } from 'electron';
import { messageOf } from '../../../common/text.ts';
import { log } from '../../base/log.ts';
import { rendererProcesses, signalProcesses } from '../../platform/electron/processes.ts';
import { untilClosed } from '../../platform/linux/process-state.ts';
import type { RequestFilters } from '../../platform/sessions/request-filters.ts';
import { syncToDisk } from './changed-files.ts';
import { Flusher } from './flusher.ts';
import { LateCookies } from './late-cookies.ts';

/** Past this many, the renderers that have ended are forgotten. */
const MAX_RENDERERS = 1000;
/** A service worker may start again between the end of its process and the end of its registration. */
const MAX_PASSES = 5;

/** TLS_RSA_WITH_NULL_MD5, which Chromium never offers. */
const UNUSED_CIPHER = 0x0001;

const TIDYING_STEPS = 3;
const NO_ORIGIN = 'https://none.invalid';

interface Parts {
  session: Session;
  requests: RequestFilters;
  keepsSessionCookies: boolean;
  runDir: string;
}

/** One profile that is open: its session, and what it takes to write it out and to erase it. */
export class Profile {
  readonly flusher: Flusher;
  /** Whether an earlier main process has left a reset undone, which `start` has then done. */
  wasResetAtStart = false;
  /** Set during a reset, in which no page may load. It never rejects. */
  resetting?: Promise<unknown>;
  /** When one of its widgets last left a document. */
  leftAt = -Infinity;

  private readonly session: Session;
  private readonly lateCookies: LateCookies;
  /** Chromium's ids of the processes that have had one of its documents. */
  private renderers = new Set<number>();
  /** This file exists while a reset is owed, so that no crash or power cut cancels one. */
  private readonly dueFile: string;
  private timesDue = 0;

  constructor(name: string, { session, requests, keepsSessionCookies, runDir }: Parts) {
    this.session = session;
    this.flusher = new Flusher(session, keepsSessionCookies);
    this.lateCookies = new LateCookies(session, requests);
    this.dueFile = join(session.storagePath ?? runDir, `reset-due-${name}`);
  }

  /** Must end before the first page loads. */
  async start(): Promise<void> {
    await this.flusher.start();
    this.wasResetAtStart = existsSync(this.dueFile);
    if (!this.wasResetAtStart) return;
    await this.reset().catch((error: unknown) => {
      log(`A profile's unfinished reset has failed: ${messageOf(error)}`, 'error');
    });
  }

  noteRenderer(id: number): void {
    if (this.renderers.add(id).size <= MAX_RENDERERS) return;
    const running = [...rendererProcesses().keys()];
    this.renderers = new Set(running.filter((one) => this.renderers.has(one)));
  }

  /** The next start resets the profile, unless a reset ends before. */
  markResetDue(): void {
    this.timesDue++;
    const mark = async (): Promise<void> => {
      writeFileSync(this.dueFile, '');
      await syncToDisk(dirname(this.dueFile));
    };
    mark().catch((error: unknown) => log(`A reset may not survive a crash: ${messageOf(error)}`));
  }

  /** Pages go on running. */
  async clear(): Promise<void> {
    const { session } = this;
    // What a killed script has asked for may be sent only now.
    this.lateCookies.refuse(() => this.resetting !== undefined);
    // A server knows a TLS session that is resumed. Chromium forgets those when its settings change.
    for (const disabledCipherSuites of [[UNUSED_CIPHER], []])
      session.setSSLConfig({ disabledCipherSuites });
    await Promise.all([
      session.clearData(),
      session.clearCodeCaches({}),
      session.clearAuthCache(),
      session.clearHostResolverCache(),
    ]);
    // clearData leaves sessionStorage, and a write that was on its way.
    await session.clearStorageData({ storages: ['localstorage', 'cookies'] });
  }

  /** Kills every script of the profile's once its windows have `closed`, so that none seems to crash. */
  async reset(closed?: Promise<unknown>): Promise<void> {
    this.markResetDue();
    const { timesDue } = this;
    const cleared = Promise.all([this.endAndClear(closed), this.resetting]);
    const resetting = (this.resetting = cleared.catch(() => undefined));
    await cleared.finally(() => {
      if (this.resetting === resetting) this.resetting = undefined;
    });
    await this.flusher.flush();
    if (timesDue === this.timesDue) rmSync(this.dueFile, { force: true });
  }

  /** The processes that may still run one of its scripts. */
  private takeProcesses(): number[] {
    const workers = Object.values(this.session.serviceWorkers.getAllRunning());
    const own = new Set([...this.renderers, ...workers.map((one) => one.renderProcessId)]);
    this.renderers.clear();
    if (own.size === 0) return [];
    return [...rendererProcesses()].flatMap(([id, pid]) => (own.has(id) ? pid : []));
  }

  private async end(pids: number[]): Promise<void> {
    if (pids.length === 0) return;
    signalProcesses(pids, 'SIGKILL');
    await untilClosed(pids);
    // Chromium now removes the files that they were writing, and an erase that overtakes that leaves
    // the file system broken. These erase nothing, and queue behind each step of it.
    for (let step = 0; step < TIDYING_STEPS; step++)
      await this.session.clearStorageData({ origin: NO_ORIGIN, storages: ['filesystem'] });
  }

  private async endAndClear(closed?: Promise<unknown>): Promise<void> {
    let pids = this.takeProcesses();
    await closed;
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      await this.end(pids);
      // A server knows a connection that it has logged in.
      await Promise.all([this.session.closeAllConnections(), this.clear()]);
      pids = this.takeProcesses();
      if (pids.length === 0) return;
    }
    throw new Error('a service worker keeps starting again');
  }
}
