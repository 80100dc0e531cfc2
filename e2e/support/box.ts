import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from '@playwright/test';
import type { Launcher, Ready } from '../../scripts/launch.ts';
import { Code, codeName, MullionClient, type MullionEvent } from '../../src/client/index.ts';
import { dataUrl } from './pages.ts';
import { Picture } from './picture.ts';
import type { Probe } from './probe.ts';
import { descendantsOf } from './processes.ts';

export const SCREEN = { x: 0, y: 0, width: 800, height: 600 };

/** Under the time that an `expect` waits, so that a read that never works gives its own error. */
const UNREADABLE_MS = 20_000;

/** What is waited for may not be there to read yet, like a file, or a page that is being replaced. */
async function onceReadable<Value>(read: () => Value | Promise<Value>) {
  const deadline = performance.now() + UNREADABLE_MS;
  for (;;) {
    try {
      return await read();
    } catch (error) {
      if (performance.now() > deadline) throw error;
      await sleep(50);
    }
  }
}

/**
 * Like expect.poll, but quick to look again, also after a read that throws. A long wait leaves the
 * CPU to what it waits for.
 */
export const eventually = <Value>(read: () => Value | Promise<Value>) =>
  expect.poll(() => onceReadable(read), { intervals: [10, 20, 50, 50, 50, 50, 100] });

/** A running Mullion, seen as a middleware and a viewer see it. */
export class Box {
  readonly client: MullionClient;

  constructor(
    readonly launcher: Launcher,
    readonly ready: Ready,
    readonly probe: Probe,
    readonly dataDir: string,
  ) {
    this.client = new MullionClient({ endpoint: ready.endpoint, connectTimeoutMs: 15_000 });
  }

  /** Opens HTML or a URL, and waits until it has loaded and painted. Weston gets the frame later. */
  async open(page: string, options: Record<string, unknown> = {}) {
    const url = page.startsWith('<') ? dataUrl(page) : page;
    const { id } = await this.client.newWidget({ url, ...SCREEN, ...options });
    await this.loaded(id);
    if (options.visible !== false) await this.painted(id);
    return id;
  }

  async loaded(id: number) {
    expect(await this.settled(id)).toMatchObject({ code: Code.SUCCESS });
  }

  /** Waits until the load has ended, and gives isLoaded's reply. */
  async settled(id: number) {
    let reply;
    await eventually(
      async () => (reply = await this.client.call('isLoaded', { id })).code,
    ).not.toBe(Code.INF_NOT_FINALIZED);
    return reply!;
  }

  painted(id: number) {
    const twoFrames =
      'new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))';
    return this.evaluate(id, twoFrames);
  }

  async evaluate(id: number, script: string) {
    return JSON.parse((await this.client.evaluate({ id, script, timeoutMs: 25_000 })).json);
  }

  /** What a recording page has received, of these event types. */
  async events(id: number, ...types: string[]) {
    return (await this.evaluate(id, 'log')).filter(({ type }) => types.includes(type));
  }

  /** Subscribes, and gives the list that the events are added to as they come. */
  async collect(...wanted) {
    const received: MullionEvent[] = [];
    const events = await this.client.subscribe(...wanted);
    void (async () => {
      for await (const event of events) received.push(event);
    })();
    return received;
  }

  /** Makes the page loop forever, and waits until it does. */
  async hang(id: number) {
    await this.evaluate(id, 'setTimeout(() => { for (;;); })');
    const answer = () => this.client.call('evaluate', { id, script: '1', timeoutMs: 500 });
    await eventually(answer).toMatchObject({ code: Code.ERR_SYSTEM_ERROR });
  }

  /** The first of its processes with this name, as `electron` or `weston`. */
  pidOf(wanted: string) {
    return descendantsOf(this.launcher.process.pid!).find(({ name }) => name === wanted)!.pid;
  }

  /** Ends every process at once, with no time to write anything. */
  async killAll() {
    const { pid: launcher } = this.launcher.process;
    for (const pid of [launcher!, ...descendantsOf(launcher!).map((one) => one.pid)]) {
      try {
        process.kill(pid, 'SIGKILL');
      } catch {
        // It has gone with its parent.
      }
    }
    await this.launcher.ended;
  }

  async window(id: number) {
    return (await this.client.getScene()).windows.find((window) => window.id === id)!;
  }

  async stack() {
    return (await this.client.getScene()).windows.map(({ id }) => id);
  }

  async focus() {
    return (await this.client.getScene()).focus;
  }

  async picture() {
    return Picture.ofScreenshot((await this.client.screenshot()).png);
  }

  async colour(x: number, y: number) {
    return (await this.picture()).colour(x, y);
  }

  /** Waits until exactly this rectangle bounds the colour on the screen. */
  async shows(colour: string, rectangle: object | undefined) {
    await eventually(async () => (await this.picture()).boundsOf(colour)).toEqual(rectangle);
  }

  /** As `shows`, give or take the edge that scaling blends. */
  async showsAbout(colour: string, wanted: Record<string, number>, slack = 1) {
    await eventually(async () => {
      const seen = (await this.picture()).boundsOf(colour);
      const isNear = (key: string) =>
        Math.abs(seen![key] - wanted[key]) <= (key.length > 1 ? 2 : 1) * slack;
      return seen && Object.keys(wanted).every(isNear) ? wanted : seen;
    }).toEqual(wanted);
  }

  /** Where the page was last clicked or touched. */
  async hit(id: number, type = 'click') {
    const { x, y } = (await this.events(id, type)).at(-1) ?? {};
    return [Math.round(x), Math.round(y)];
  }

  /** Expects a call to get this code, with a message that matches, and to change nothing. */
  async answers(name, request, code: keyof typeof Code, message: RegExp) {
    // A load or a sound may end meanwhile.
    const arrangement = async () => {
      const scene = await this.client.getScene();
      const windows = scene.windows.map((window) => ({ ...window, state: '', audible: false }));
      return { ...scene, windows };
    };
    const before = await arrangement();
    const reply = await this.client.call(name, request);
    expect({ name, code: codeName(reply.code), message: reply.message }).toEqual({
      name,
      code,
      message: expect.stringMatching(message),
    });
    expect(await arrangement()).toEqual(before);
  }
}
