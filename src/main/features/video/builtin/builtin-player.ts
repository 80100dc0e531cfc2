import { accessSync, constants } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../../../common/text.ts';
import { backOff, endsWithin } from '../../../../common/waiting.ts';
import { log } from '../../../base/log.ts';
import type { Core } from '../../../core/core.ts';
import { PollingSubscriber } from '../../../core/events/polling-subscriber.ts';
import type { Player } from '../players.ts';
import type { Config } from '../settings.ts';
import type { Videos } from '../videos.ts';
import { CHECKS_UNTIL_HUNG, HangWatch } from './hang-watch.ts';
import { PlayerProcess } from './player-process.ts';

/** At its first start, GStreamer looks through all its plugins. */
const START_MS = 30_000;
const CHECK_MS = 1000;
const FIRST_WAIT_MS = 200;
const MAX_FAILURES = 5;
/** After this long, the next failure counts as the first. */
const STABLE_MS = 60_000;
const GIVE_UP_MINUTES = 5;
const FALLBACK = 'so pages play their videos themselves';

/** Runs mullion-player while there are videos. */
export class BuiltinPlayer implements Player {
  private readonly program = process.env.MULLION_PLAYER ?? '';
  private readonly socket = join(process.env.MULLION_RUN_DIR ?? '', 'player');
  private listening?: Promise<void>;
  private process?: PlayerProcess;
  /** From the request to start a process until it has ended. */
  private run?: { isReady: Promise<boolean>; ended: Promise<void> };
  private hangWatch = new HangWatch();
  private usedAt = 0;
  private failures = 0;
  private restartAt = 0;
  private unavailableUntil = 0;
  private isMissing = false;
  private prefersSoftware = false;

  constructor(
    private readonly core: Pick<Core, 'hooks' | 'events' | 'programs'>,
    private readonly settings: Config['video'],
    private readonly videos: Pick<Videos, 'all'>,
  ) {}

  get isAvailable(): boolean {
    if (performance.now() < this.unavailableUntil) return false;
    return this.run !== undefined || this.isInstalled();
  }

  async prepare(): Promise<void> {
    if (this.process?.wasAskedToStop) await this.run?.ended;
    if (!this.isAvailable) throw new Error('The built-in player is not available.');
    this.usedAt = performance.now();
    this.run ??= this.start();
    if (!(await this.run.isReady)) throw new Error('The built-in player did not start.');
  }

  /** For good. */
  async stop(): Promise<void> {
    this.unavailableUntil = Infinity;
    await this.process?.stop();
  }

  private isInstalled(): boolean {
    try {
      accessSync(this.program, constants.X_OK);
      this.isMissing = false;
    } catch {
      if (!this.isMissing)
        log(`There is no program ${this.program}, ${FALLBACK}. See mullion doctor.`, 'error');
      this.isMissing = true;
    }
    return !this.isMissing;
  }

  private start(): NonNullable<BuiltinPlayer['run']> {
    const spawned = this.spawn();
    const ended = spawned
      .then(
        (player) => this.supervise(player),
        (error: unknown) => this.noteFailure(`cannot be started (${messageOf(error)})`),
      )
      .finally(() => (this.run = this.process = undefined));
    const isReady = spawned.then(({ ready }) => ready).catch(() => false);
    return { isReady, ended };
  }

  private async spawn(): Promise<PlayerProcess> {
    const [listen] = this.core.hooks.all('listenPrivately');
    if (!listen) throw new Error('this build has no RPCZ');
    await (this.listening ??= listen(this.socket, (name) => this.hangWatch.noteCall(name)));
    const waitMs = this.restartAt - performance.now();
    if (waitMs > 0) await sleep(waitMs);
    if (this.unavailableUntil === Infinity) throw new Error('Mullion is stopping');
    const { audio_sink: sink, timeout_ms: timeoutMs } = this.settings;
    const flags = [
      '--exit-with-stdin',
      `--timeout-ms=${timeoutMs}`,
      ...(sink ? [`--audio-sink=${sink}`] : []),
      ...(this.prefersSoftware ? ['--prefer-software'] : []),
    ];
    return (this.process = new PlayerProcess(this.program, flags, this.socket));
  }

  private async supervise(player: PlayerProcess): Promise<void> {
    const { events, programs } = this.core;
    const release = programs.claim(player.pid ?? 0, () => ({
      placement: { focusable: false },
      ignoresRules: true,
      isWanted: true,
    }));
    // The first video needs the relay's code, which so loads while the player starts.
    void import('../relay/relay.ts');
    if (!(await endsWithin(player.ready, START_MS))) player.kill('did not start in time');
    const readyAt = (this.usedAt = performance.now());
    this.hangWatch = new HangWatch();
    const timer = setInterval(() => this.check(player), CHECK_MS);

    const how = await player.ended;
    clearInterval(timer);
    release();
    for (const subscriber of events.subscribersOn(this.socket)) events.remove(subscriber);
    if (player.wasAskedToStop || performance.now() - readyAt > STABLE_MS) this.failures = 0;
    // A hardware decoder is the likeliest cause of a fault, and is tried again after a rest.
    this.prefersSoftware = !player.wasAskedToStop && (this.prefersSoftware || player.hasFaulted);
    if (player.wasAskedToStop) return;
    this.noteFailure(how);
    for (const video of this.videos.all) video.handlePlayerDied();
  }

  private check(player: PlayerProcess): void {
    const { all } = this.videos;
    const now = performance.now();
    if (player.wasAskedToStop) return;
    if (all.length > 0) this.usedAt = now;
    if (now - this.usedAt >= this.settings.idle_ms) void player.stop();
    else if (this.hangWatch.check(all.some((one) => one.isAwaitingPlayer && !one.isLoaded)))
      player.kill(`did not answer for ${CHECKS_UNTIL_HUNG} s, and was killed`);
    // A player that is well answers the end of its poll with another.
    else if (this.hangWatch.isSilent)
      for (const one of this.core.events.subscribersOn(this.socket))
        if (one instanceof PollingSubscriber) void one.interrupt();
  }

  private noteFailure(how: string): void {
    if (this.unavailableUntil === Infinity) return;
    const now = performance.now();
    this.restartAt = now + backOff(FIRST_WAIT_MS, STABLE_MS, this.failures++);
    if (this.failures < MAX_FAILURES) {
      log(`mullion-player ${how}. It is started again for the next video.`);
      return;
    }
    this.unavailableUntil = now + GIVE_UP_MINUTES * 60_000;
    log(
      `mullion-player ${how}. It has failed ${this.failures} times in a row, ${FALLBACK} for ${GIVE_UP_MINUTES} minutes.`,
      'error',
    );
  }
}
