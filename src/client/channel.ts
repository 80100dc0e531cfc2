import { Dealer } from 'zeromq';
import { Code, MullionError } from '../common/codes.ts';
import * as rpcz from '../common/rpcz.ts';
import { messageOf } from '../common/text.ts';
import type { ClientKeys } from './keys.ts';
import { explainHangUp, explainStatus } from './refusal.ts';

/** The kernel accepts a connection at once, but a busy Mullion is slower to admit it. */
const HANDSHAKE_MS = 10_000;

/** No answer came: nothing listens, the connection broke, or the time ran out. */
export class ConnectionError extends MullionError {
  override readonly name: string = 'ConnectionError';

  constructor(message: string) {
    super(Code.ERR_SYSTEM_ERROR, message);
  }
}

/** The client's keys, or its lack of them, do not suit this Mullion. Trying again will not help. */
export class KeyMismatchError extends ConnectionError {
  override readonly name = 'KeyMismatchError';
}

export interface ChannelOptions {
  keys?: ClientKeys;
  endpoint: string;
  timeoutMs: number;
  connectTimeoutMs: number;
}

interface PendingCall {
  resolve: (message: Buffer) => void;
  reject: (error: unknown) => void;
  timer: NodeJS.Timeout;
}

/**
 * One connection to an RPCZ server, which keeps the order of its calls. Once it breaks, it is
 * closed for good, so that no call that has failed is delivered later.
 */
export class Channel {
  private readonly socket = new Dealer({
    linger: 0,
    reconnectInterval: 20,
    sendHighWaterMark: 0,
    receiveHighWaterMark: 0,
    sendTimeout: 0,
  });
  private readonly pending = new Map<bigint, PendingCall>();
  private connectTimer?: NodeJS.Timeout;
  private lastCall = 0n;
  private wasUp = false;

  constructor(private readonly options: ChannelOptions) {
    const { endpoint, connectTimeoutMs, keys } = options;
    const giveUpIn = (waitMs: number): void => {
      clearTimeout(this.connectTimer);
      this.connectTimer = setTimeout(() => {
        this.close(`Nothing answers at ${endpoint}. Is Mullion running?`);
      }, waitMs);
    };
    giveUpIn(connectTimeoutMs);
    this.socket.events.on('connect', () => {
      if (!this.closed) giveUpIn(Math.max(connectTimeoutMs, HANDSHAKE_MS));
    });
    this.socket.events.on('handshake', () => {
      this.wasUp = true;
      clearTimeout(this.connectTimer);
    });
    this.socket.events.on('handshake:error:auth', ({ error }) => {
      const cause = explainStatus(endpoint, error.status, keys);
      if (cause) this.close(cause, KeyMismatchError);
      else this.close(`Mullion at ${endpoint} refuses this address: it is not in rpc.allow.`);
    });
    for (const type of ['disconnect', 'handshake:error:protocol'] as const) {
      this.socket.events.on(type, () => void this.handleBreak());
    }
    try {
      this.socket.ipv6 = endpoint.includes('[');
      if (keys) {
        this.socket.curveServerKey = keys.serverKey;
        this.socket.curvePublicKey = keys.publicKey;
        this.socket.curveSecretKey = keys.secretKey;
      }
      this.socket.connect(endpoint);
    } catch (error) {
      this.close('');
      throw new ConnectionError(
        `Cannot connect to ${endpoint} (${messageOf(error)}). ` +
          'An endpoint looks like tcp://127.0.0.1:5555 or ipc:///run/mullion.',
      );
    }
    void this.receiveReplies();
  }

  get closed(): boolean {
    return this.socket.closed;
  }

  /** `waitMs` is how long the call itself is meant to take, on top of the timeout. */
  call(header: rpcz.RequestHeader, message: Uint8Array, waitMs = 0): Promise<Buffer> {
    const { endpoint } = this.options;
    const timeoutMs = Math.min(this.options.timeoutMs + waitMs, 2 ** 31 - 1);
    const sequence = ++this.lastCall;
    return new Promise((resolve, reject) => {
      const fail = (cause: string): void => this.take(sequence)?.reject(new ConnectionError(cause));
      const timer = setTimeout(() => {
        fail(`${header.method} got no answer from ${endpoint} within ${timeoutMs} ms.`);
      }, timeoutMs);
      this.pending.set(sequence, { resolve, reject, timer });
      this.socket
        .send(rpcz.requestFrames(rpcz.callIdOf(sequence), header, message))
        .catch((error: unknown) => {
          // A handshake has just failed, and the event that tells why is on its way.
          if (!this.wasUp) return;
          fail(`${header.method} could not be sent to ${endpoint} (${messageOf(error)}).`);
        });
    });
  }

  /** Fails every call that still waits, with this cause. */
  close(cause: string, Failure = ConnectionError): void {
    clearTimeout(this.connectTimer);
    this.socket.close();
    for (const sequence of this.pending.keys()) {
      this.take(sequence)?.reject(new Failure(cause));
    }
  }

  private async handleBreak(): Promise<void> {
    if (this.closed) return;
    const { endpoint, keys } = this.options;
    clearTimeout(this.connectTimer);
    this.socket.close();
    const cause = this.wasUp ? undefined : await explainHangUp(endpoint, keys);
    if (cause) this.close(cause, KeyMismatchError);
    else this.close(`The connection to ${endpoint} was lost.`);
  }

  private take(sequence: bigint): PendingCall | undefined {
    const call = this.pending.get(sequence);
    this.pending.delete(sequence);
    clearTimeout(call?.timer);
    return call;
  }

  private async receiveReplies(): Promise<void> {
    for await (const frames of this.socket) {
      const envelope = rpcz.openEnvelope(frames);
      const call = envelope && this.take(envelope.callId.readBigUInt64BE());
      if (!call) continue;
      try {
        rpcz.checkResponseHeader(envelope.header);
        call.resolve(envelope.message);
      } catch (error) {
        call.reject(new MullionError(Code.ERR_SYSTEM_ERROR, messageOf(error)));
      }
    }
  }
}
