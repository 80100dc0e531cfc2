import { join } from 'node:path';
import { ROOT } from '../../../scripts/launch.ts';
import type { Box } from '../box.ts';
import { test as base, eventually, expect } from '../fixtures.ts';
import { freePort } from '../free-endpoint.ts';
import { descendantsOf } from '../processes.ts';
import { solidVideo } from './clips.ts';
import { FakeLink } from './fake-link.ts';
import { Source, type SourceOptions } from './source.ts';
import type { Content } from './stream.ts';

const SANITIZED_SINK = `${ROOT}build/client-address/miracast/mullion-miracast`;

/** Where 16:9 lies on the tests' screen. */
export const LETTERBOXED = { x: 0, y: 75, width: 800, height: 450 };

/** Video's colours are never exact, least of all where Weston 15 takes BT.601 for BT.709. */
export const isAbout = (colour: string) => (rgb: number) =>
  [16, 8, 0].every(
    (shift) =>
      Math.abs(((rgb >> shift) & 255) - ((parseInt(colour.slice(1), 16) >> shift) & 255)) < 48,
  );

export const settingFlags = (settings: object) =>
  Object.entries(settings).flatMap(([key, value]) => [
    '--set',
    `${key.includes('.') ? '' : 'miracast.'}${key}=${value}`,
  ]);

/** A box's sink, as its middleware and its viewer see it. */
export class Sink {
  constructor(
    readonly box: Box,
    readonly port: number,
    /** Those that `expectEvents` has not taken yet. */
    readonly events: Awaited<ReturnType<Box['collect']>>,
  ) {}

  /** Expects these events next, each as its short name or as that with its data, and gives them. */
  async expectEvents(...wanted: (string | [string, string | RegExp])[]) {
    await eventually(() => this.events.length).toBeGreaterThanOrEqual(wanted.length);
    const events = this.events.splice(0, wanted.length);
    expect(events.map(({ name, data }) => [name.replace('WIDI_EV_', ''), data])).toEqual(
      wanted
        .map((one) => (typeof one === 'string' ? [one, ''] : one))
        .map(([name, data]) => [name, data instanceof RegExp ? expect.stringMatching(data) : data]),
    );
    return events;
  }

  async shows(colour: string, wanted: object | undefined = LETTERBOXED) {
    await eventually(async () => {
      const seen = (await this.box.picture()).bounds(isAbout(colour));
      const isNear = (key) => Math.abs(seen![key] - wanted[key]) <= 4;
      return seen && Object.keys(wanted).every(isNear) ? wanted : seen;
    }).toEqual(wanted);
  }

  get helpers() {
    const all = descendantsOf(this.box.launcher.process.pid!);
    return all.filter(({ name }) => name === 'mullion-miracas').map(({ pid }) => pid);
  }
}

export const test = base.extend({
  /** Starts a box whose sink listens on loopback. A key without a section is one of miracast's. */
  sink: async ({ link, start }, use) => {
    await use(async (settings = {}, { isOn = true, flags = [], ...options } = {}) => {
      const port = await freePort();
      const usual = {
        ...link.settings,
        p2p: false,
        lan: true,
        lan_bind: `127.0.0.1:${port}`,
        audio_sink: 'fakesink',
        // So that a late source is not taken for a deaf one, nor a late sink for a hung one.
        teardown_ms: 7000,
      };
      const box = await start([...settingFlags({ ...usual, ...settings }), ...flags], {
        // GCC 12's sanitizers fail at random under the address randomization of newer kernels.
        command: ['setarch', '-R', `${ROOT}bin/mullion`],
        ...options,
        env: { MULLION_MIRACAST: SANITIZED_SINK, ...options.env },
      });
      const sink = new Sink(box, port, await box.collect('EV_WIDI'));
      if (isOn) {
        await box.client.startWidi();
        await sink.expectEvents('READY');
      }
      return sink;
    });
  },

  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern
  source: async ({}, use) => {
    const sources: Source[] = [];
    await use((options?: SourceOptions) => sources[sources.push(new Source(options)) - 1]);
    for (const source of sources) source.close();
  },

  /** Casts a colour over the LAN, and waits until it is on the screen. */
  cast: async ({ source: newSource }, use) => {
    await use(
      async (sink: Sink, colour: string, options: SourceOptions & Partial<Content> = {}) => {
        const content = { frames: solidVideo(colour), ...options };
        const source = await newSource(options).listen();
        await source.knock(sink.port);
        await source.negotiate();
        source.play(content);
        const [, { details }] = await sink.expectEvents('CONNECTING', 'CONNECTION');
        return Object.assign(source, { id: details.id, details });
      },
    );
  },

  link: async ({ folder }, use) => {
    const path = join(folder, 'link');
    const link = await new FakeLink().listen(path);
    await use(Object.assign(link, { settings: { p2p: true, link_socket: path } }));
    link.close();
  },
});
