import { setTimeout as sleep } from 'node:timers/promises';
import {
  Code,
  MullionClient,
  type Arguments,
  type EventName,
  type MullionEvent,
} from '../client/index.ts';
import type { Point, Size } from '../common/geometry.ts';
import type { Launcher, Ready } from '../common/launcher.ts';
import { decodeScreenshot, Picture } from '../common/picture.ts';
import { Mismatch } from './result.ts';
import { colourAt, describeLayout, findLayout, type Layout } from './colours.ts';
import { MIN_SIDE, type Options } from './options.ts';
import type { Site } from './site.ts';

/** What the checks draw lies within this part of the screen. */
export const AREA = { x: 0, y: 0, width: MIN_SIDE, height: MIN_SIDE };

const POLL_MS = 20;

/** The self-test's Mullion, seen as a middleware and a viewer see it. */
export class Box {
  readonly client: MullionClient;
  /** What the current check has seen so far. */
  seen: string[] = [];
  screen: Size = AREA;
  private events: MullionEvent[] = [];

  constructor(
    readonly launcher: Launcher,
    readonly ready: Ready,
    readonly site: Site,
    readonly options: Options,
  ) {
    this.client = this.connect();
  }

  /** A client's calls are served in order, so calls that overlap need a client each. */
  connect(timeoutMs = this.options.timeoutMs): MullionClient {
    const { endpoint } = this.ready;
    return new MullionClient({ endpoint, timeoutMs, connectTimeoutMs: timeoutMs });
  }

  async followEvents(): Promise<void> {
    const stream = await this.client.subscribe();
    void (async () => {
      for await (const event of stream) this.events.push(event);
      // A check that waits for an event then fails, and says which.
    })().catch(() => undefined);
  }

  /** Empties the screen, and forgets the last check. */
  async reset(): Promise<void> {
    const { windows, screen, cursor } = await this.client.getScene();
    this.screen = screen;
    for (const { id } of windows) await this.client.call('deleteWidget', { id });
    if (cursor.visible) await this.parkCursor();
    this.seen = [];
    this.events = [];
  }

  /** Moves the cursor to where it covers nothing. */
  async parkCursor(): Promise<void> {
    await this.client.setCursorAbsolute({ x: this.screen.width - 1, y: this.screen.height - 1 });
  }

  /** Gives the first value that is found in time, or else undefined. */
  async poll<Value>(find: () => Promise<Value | undefined>): Promise<Value | undefined> {
    const deadline = performance.now() + this.options.timeoutMs;
    for (;;) {
      const found = await find();
      if (found !== undefined || performance.now() > deadline) return found;
      await sleep(POLL_MS);
    }
  }

  /** Notes what was seen, which must be what is expected. */
  expect(subject: string, expected: string, seen: string): void {
    if (seen !== expected) throw new Mismatch(`${subject} ${expected}`, `${subject} ${seen}`);
    this.seen.push(`${subject} ${seen}`);
  }

  /** As `expect`, but reads again until the time is up. */
  async until(subject: string, expected: string, read: () => Promise<string>): Promise<void> {
    let seen = '';
    await this.poll(async () => (seen = await read()) === expected || undefined);
    this.expect(subject, expected, seen);
  }

  async picture(client = this.client): Promise<Picture> {
    return new Picture(decodeScreenshot((await client.screenshot()).png));
  }

  shows(subject: string, layout: Layout): Promise<void> {
    return this.until(subject, describeLayout(layout), async () =>
      describeLayout(findLayout(await this.picture(), layout)),
    );
  }

  /** Waits until the point has this colour, and notes nothing. */
  async awaitColour(colour: string, point: Point): Promise<void> {
    const subject = `at ${point.x},${point.y}`;
    await this.until(subject, colour, async () => colourAt(await this.picture(), point));
    this.seen.pop();
  }

  /** Gives the first such event of this check, and takes it off the list. */
  async event<Name extends EventName>(
    name: Name,
    matches: (event: MullionEvent<Name>) => boolean = () => true,
    description: string = name,
  ): Promise<MullionEvent<Name>> {
    const isWanted = (event: MullionEvent): boolean =>
      event.name === name && matches(event as MullionEvent<Name>);
    const event = await this.poll(() => Promise.resolve(this.events.find(isWanted)));
    if (!event) throw new Mismatch(description, 'no such event');
    this.events.splice(this.events.indexOf(event), 1);
    return event as MullionEvent<Name>;
  }

  async expectBlocked(what: string): Promise<void> {
    const description = `WIDGET_EV_BLOCKED for ${what}`;
    await this.event('WIDGET_EV_BLOCKED', ({ details }) => details.what === what, description);
    this.seen.push(description);
  }

  /** Opens a widget, by default over the whole area, and waits until its page has loaded. */
  async open(url: string, options: Partial<Arguments<'newWidget'>> = {}): Promise<number> {
    const { id } = await this.client.newWidget({ url, ...AREA, ...options });
    await this.loaded(id);
    return id;
  }

  async loaded(id: number): Promise<void> {
    const isLoaded = async (): Promise<true | undefined> =>
      (await this.client.isLoaded({ id })).code === Code.SUCCESS || undefined;
    if (!(await this.poll(isLoaded))) throw new Mismatch('a page that loads', 'no end to its load');
  }

  /** Runs a script in the page, and gives its result as text. */
  async evaluate(id: number, script: string): Promise<string> {
    const { json } = await this.client.evaluate({ id, script, timeoutMs: this.options.timeoutMs });
    return String(JSON.parse(json));
  }

  async pidOf(id: number): Promise<number> {
    const { windows } = await this.client.getScene();
    const pid = windows.find((window) => window.id === id)?.pid;
    if (!pid) throw new Mismatch('a process for the page', 'none');
    return pid;
  }
}
