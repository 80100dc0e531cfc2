// One end of an RTSP connection, which can cut its messages anywhere or send several as one.
import { EventEmitter } from 'node:events';
import type { Socket } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Sequence } from '../../../src/common/waiting.ts';

export type Delivery = 'whole' | 'byte by byte' | 'joined';

export interface Message {
  /** A request's method, or a reply's status. */
  is: string;
  url: string;
  /** By their names in lower case. */
  headers: Record<string, string | undefined>;
  body: string;
}

export class RtspPeer extends EventEmitter<{ request: [Message] }> {
  private unread = '';
  private unsent = '';
  private readonly awaited = new Map<string, (reply: Message) => void>();
  private readonly writes = new Sequence();

  constructor(
    readonly socket: Socket,
    private sequence: number,
    private readonly delivery: Delivery,
  ) {
    super();
    socket.setNoDelay().on('error', () => undefined);
    socket.setEncoding('latin1').on('data', (text: string) => {
      this.unread += text;
      while (this.readOne());
    });
  }

  request(method: string, url: string, headers: string[] = [], body = ''): Promise<Message> {
    const sequence = String(this.sequence++);
    this.send([`${method} ${url} RTSP/1.0`, `CSeq: ${sequence}`, ...headers], body);
    return new Promise((resolve) => this.awaited.set(sequence, resolve));
  }

  reply(asked: Message, status: string, headers: string[] = []): void {
    this.send([`RTSP/1.0 ${status}`, `CSeq: ${String(asked.headers.cseq)}`, ...headers], '');
  }

  private send(head: string[], body: string): void {
    const about = ['Content-Type: text/parameters', `Content-Length: ${body.length}`];
    this.unsent += [...head, ...(body ? about : []), '', body].join('\r\n');
    void this.writes.run(async () => {
      if (this.delivery === 'joined') await nextTurn();
      const text = this.unsent;
      this.unsent = '';
      for (const part of this.delivery === 'byte by byte' ? text : [text]) {
        this.socket.write(part, 'latin1');
        await nextTurn();
      }
    });
  }

  private readOne(): boolean {
    const headLength = this.unread.indexOf('\r\n\r\n');
    if (headLength < 0) return false;
    const [first = '', ...lines] = this.unread.slice(0, headLength).split('\r\n');
    const headers: Message['headers'] = {};
    for (const line of lines) {
      const colon = line.indexOf(': ');
      headers[line.slice(0, colon).toLowerCase()] = line.slice(colon + 2);
    }
    const end = headLength + 4 + Number(headers['content-length'] ?? 0);
    if (this.unread.length < end) return false;
    const body = Buffer.from(this.unread.slice(headLength + 4, end), 'latin1').toString();
    this.unread = this.unread.slice(end);

    const [one = '', two = ''] = first.split(' ');
    if (one === 'RTSP/1.0')
      this.awaited.get(headers.cseq ?? '')?.({ is: two, url: '', headers, body });
    else this.emit('request', { is: one, url: two, headers, body });
    return true;
  }
}
