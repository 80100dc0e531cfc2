// One Mullion with the default settings, which a worker lends to one test after another.
import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { expect, type TestInfo } from '@playwright/test';
import type { MullionClient } from '../../src/client/index.ts';
import { Box, eventually } from './box.ts';
import { launchIn, unexpectedLines } from './instance.ts';
import { BLACK } from './pages.ts';
import { Probe, probeEnvironment } from './probe.ts';

/** Both log filters pass this line on. */
const MARKER = 'mullion: error: the test ends here';
const LOGGING_PROCESSES = ['electron', 'weston'];

class Instance {
  private logStart = 0;
  private constructor(
    private readonly folder: string,
    /** The fixture's own view of it. Each test gets another, with a connection of its own. */
    private readonly box: Box,
    private readonly firstScene: Awaited<ReturnType<MullionClient['getScene']>>,
    private lastSubscriberId: number,
  ) {}

  static async start() {
    const folder = mkdtempSync(join(tmpdir(), 'mullion-shared-'));
    const socket = join(folder, 'probe');
    const launcher = launchIn(folder, join(folder, 'data'), [], { env: probeEnvironment(socket) });
    try {
      const ready = await launcher.ready;
      const box = new Box(launcher, ready, await Probe.connect(socket), launcher.dataDir);
      const { subscriberId } = await box.client.subscribeToEventService({ rpczUrl: '' });
      await box.client.unsubscribeFromEventService({ subscriberId });
      return new Instance(folder, box, await box.client.getScene(), subscriberId);
    } catch (error) {
      await launcher.stop();
      rmSync(folder, { recursive: true, force: true });
      throw error;
    }
  }

  newBox() {
    const { launcher, ready, probe, dataDir } = this.box;
    return new Box(launcher, ready, probe, dataDir);
  }

  /** No call hides a cursor that has been drawn, or takes back what the probe has done. */
  async canBeReset() {
    const { cursor } = await this.box.client.getScene();
    return !this.box.probe.hasChangedHardware && isDeepStrictEqual(cursor, this.firstScene.cursor);
  }

  async reset() {
    const { client } = this.box;
    await this.endSubscriptions();
    // An erase takes a second longer once a widget has just been closed.
    await client.deleteUserData();
    await Promise.all([
      // Another program's window may have gone already.
      ...(await this.box.stack()).map((id) => client.call('deleteWidget', { id })),
      client.setWorkspace({ workspace: this.firstScene.workspace }),
      client.setScreenZoom({ factor: 1 }),
      client.setScreenRotation({ degrees: 0 }),
      // Switching the keyboard off makes it forget its layout.
      client.setVirtualKeyboard({ enabled: false }),
      client.setVirtualKeyboard({ enabled: true, recenter: true }),
      client.interceptKeys({ keys: [] }),
      client.setLanguage({ language: '' }),
      client.setTimeZone({ zone: '' }),
    ]);
    await eventually(() => client.getScene()).toEqual(this.firstScene);
    await eventually(async () => (await this.box.picture()).boundsOfAllBut(BLACK)).toBeUndefined();
    await this.flushLog();
  }

  async stop() {
    this.box.client.close();
    this.box.probe.close();
    const status = await this.box.launcher.stop();
    rmSync(this.folder, { recursive: true, force: true });
    expect.soft(status).toBe(0);
  }

  /** Judges and gives what has been logged since the last check. */
  checkLog() {
    const { output } = this.box.launcher;
    const added = output.slice(this.logStart);
    this.logStart = output.length;
    expect.soft(unexpectedLines(added, new RegExp(`${MARKER}|is ready`))).toEqual([]);
    return added;
  }

  /** Ids count up, so this also finds the subscriptions of programs that the test has killed. */
  private async endSubscriptions() {
    for (;;) {
      const subscriberId = this.lastSubscriberId + 1;
      const reply = await this.box.client.call('unsubscribeFromEventService', { subscriberId });
      if (reply.message.includes('is unknown')) return;
      this.lastSubscriberId = subscriberId;
    }
  }

  /** Waits until all that has been logged has come through the filters, so that no later test gets it. */
  private async flushLog() {
    const markers = () => this.box.launcher.output.slice(this.logStart).split(MARKER).length - 1;
    for (const name of LOGGING_PROCESSES)
      appendFileSync(`/proc/${this.box.pidOf(name)}/fd/2`, `${MARKER}\n`);
    await eventually(markers).toBe(LOGGING_PROCESSES.length);
  }
}

export class SharedMullion {
  private instance?: Instance;
  private lent?: Box;

  async lend() {
    this.instance ??= await Instance.start();
    return (this.lent = this.instance.newBox());
  }

  /** Resets it for the next test, or stops it so that the next test starts another. */
  async takeBack(testInfo: TestInfo) {
    const { instance, lent } = this;
    if (!instance || !lent) return;
    this.instance = this.lent = undefined;
    lent.client.close();
    try {
      if (testInfo.status === 'passed' && (await instance.canBeReset())) {
        await instance.reset();
        this.instance = instance;
      }
    } finally {
      if (!this.instance) await instance.stop();
      await testInfo.attach('log', { body: instance.checkLog() });
    }
  }

  async stop() {
    await this.instance?.stop();
    this.instance?.checkLog();
  }
}
