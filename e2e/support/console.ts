import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { request, type RequestOptions } from 'node:http';
import { delimiter, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { WebSocket } from 'ws';
import { NEXT_FRAME, unpackFrame } from '../../src/common/console-messages.ts';
import type { Box } from './box.ts';
import { test as base } from './fixtures.ts';

export const CONSOLE_LINE = /^The console is at (\S+)$/m;
export const CONSOLE_FLAGS = ['--set', 'console.bind=127.0.0.1:0'];

export const CHROMIUM = process.env
  .PATH!.split(delimiter)
  .map((folder) => join(folder, 'chromium'))
  .find(existsSync);

/** The page's WebSocket, which asks for a frame only when told to. */
export class Viewer {
  readonly frames: ReturnType<typeof unpackFrame>[] = [];
  readonly messages = [];
  readonly socket: WebSocket;

  constructor(url: string) {
    this.socket = new WebSocket(url).on('error', () => undefined);
    this.socket.binaryType = 'arraybuffer';
    this.socket.on('message', (data, isBinary) => {
      if (isBinary) this.frames.push(unpackFrame(data as ArrayBuffer));
      else this.messages.push(JSON.parse(String(data)));
    });
  }

  get state() {
    return this.messages.findLast(({ type }) => type === 'state')?.state;
  }

  ask() {
    this.socket.send(NEXT_FRAME);
  }

  keepAsking() {
    this.socket.on('message', (_data, isBinary) => isBinary && this.ask());
    this.ask();
  }
}

/** A box's console, as an HTTP client sees it. */
export class WebConsole {
  /** As it was printed. */
  readonly url: string;
  readonly origin: string;
  readonly token: string;
  readonly viewers: Viewer[] = [];

  constructor(
    readonly box: Box,
    token?: string,
  ) {
    this.url = CONSOLE_LINE.exec(box.launcher.output)![1];
    this.origin = new URL(this.url).origin;
    this.token = token ?? new URL(this.url).searchParams.get('token')!;
  }

  get authorized() {
    return { authorization: `Bearer ${this.token}` };
  }

  /** With no headers but those given. Unlike fetch, it may forge any. */
  async open(path: string, options: RequestOptions = {}, body?: string | Buffer) {
    const sent = request(this.origin + path, { agent: false, ...options }).end(body);
    const [response] = await once(sent, 'response');
    sent.on('error', () => undefined);
    return response.on('error', () => undefined);
  }

  async send(path: string, options: RequestOptions = {}, body?: string | Buffer) {
    const response = await this.open(path, options, body);
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }

  /** Takes the body as an object, or as it is to be sent. */
  async call(name: string, given: object | string = '') {
    const raw = typeof given === 'string' || Buffer.isBuffer(given) ? given : JSON.stringify(given);
    const options = { method: 'POST', headers: this.authorized };
    const { status, body } = await this.send(`/api/${name}`, options, raw);
    return { status, ...JSON.parse(body) };
  }

  async metrics(): Promise<Record<string, number>> {
    const { body } = await this.send('/metrics', { headers: this.authorized });
    const samples = [...body.matchAll(/^(\w.*) (\S+)$/gm)];
    return Object.fromEntries(samples.map(([, name, value]) => [name, Number(value)]));
  }

  async view() {
    const viewer = new Viewer(`${this.origin}/live?token=${this.token}`);
    this.viewers.push(viewer);
    await once(viewer.socket, 'open');
    return viewer;
  }
}

export const test = base.extend({
  startConsole: async ({ start }, use) => {
    const consoles: WebConsole[] = [];
    await use(async (flags = [], { logs = /^$/, token, ...options } = {}) => {
      const allowed = new RegExp(`^The console is at |${logs.source}`);
      const box = await start([...CONSOLE_FLAGS, ...flags], { logs: allowed, ...options });
      return consoles[consoles.push(new WebConsole(box, token)) - 1];
    });
    for (const { socket } of consoles.flatMap(({ viewers }) => viewers)) socket.terminate();
  },

  web: async ({ startConsole }, use) => {
    await use(await startConsole());
  },
});
