import { EventEmitter } from 'node:events';
import { isIP, isIPv6 } from 'node:net';
import { Dealer, type Context } from 'zeromq';
import { encodeMessage } from '../../../common/calls.ts';
import * as rpcz from '../../../common/rpcz.ts';
import { quote } from '../../../common/text.ts';
import { backOff } from '../../../common/waiting.ts';
import type { Event } from '../../../generated/api.ts';
import type { Endpoint } from '../../base/addresses.ts';
import { failFatally } from '../../base/fatal.ts';
import { log } from '../../base/log.ts';
import type { Target } from '../../core/events/subscriber.ts';
import { closedAtExit, noteMonitor } from './at-exit.ts';
import { ownKeys } from './keys.ts';
import type { Config } from './settings.ts';
import { guardSubscribers } from './zap-handler.ts';

const NOTIFY = { service: 'EventService', method: 'notify' };
const FIRST_RETRY_MS = 25;
const MAX_RETRY_MS = 500;
const CONNECT_TIMEOUT_MS = 3000;
const NEVER_MS = 2 ** 29;
const MAX_ANSWER_BYTES = 64 * 1024;

interface Events {
  /** Something has accepted the connection, even if only for a moment. */
  reached: [];
  up: [];
  down: [];
  answered: [sequence: number];
}

/** libzmq would look a host name up on the one thread that serves all subscribers. */
async function resolve(endpoint: Endpoint): Promise<string> {
  if (endpoint.transport === 'ipc') return `ipc://${endpoint.path}`;
  const host = endpoint.host.replace(/[[\]]/g, '');
  const { lookup } = await import('node:dns/promises');
  const address = isIP(host) ? host : (await lookup(host, { order: 'ipv4first' })).address;
  return `tcp://${isIPv6(address) ? `[${address}]` : address}:${endpoint.port}`;
}

/**
 * The connection to a subscriber's EventService, made again whenever it breaks. Each attempt has a
 * socket of its own: were libzmq to reconnect unseen, a new event could pass one that was lost.
 */
export class SubscriberConnection extends EventEmitter<Events> {
  isUp = false;

  private socket?: Dealer;
  private retry?: NodeJS.Timeout;
  private failures = 0;
  private closed = false;
  /** Once keys have worked, a failure is only a restarted subscriber that has a new pair. */
  private doubtsKeys: boolean;

  constructor(
    private readonly context: Context,
    readonly target: Target,
    private readonly rpc: Config['rpc'],
  ) {
    super();
    // A subscriber that loses its connection as Mullion stops could otherwise get a new one.
    closedAtExit.add(this);
    const hasKeys = ownKeys(rpc) !== undefined;
    this.doubtsKeys = hasKeys;
    // A target from an earlier run may not suit this run's keys.
    if (hasKeys === (target.publicKey !== undefined)) void this.connect();
    else
      log(
        `No events go to ${quote(target.url)}: it subscribed ${hasKeys ? 'without' : 'with'} keys.`,
      );
  }

  send(event: Event): void {
    const callId = rpcz.callIdOf(BigInt(event.sequence));
    const frames = rpcz.requestFrames(callId, NOTIFY, encodeMessage('Event', event));
    // A send fails only on a broken connection, and the next connection sends the event again.
    this.socket?.send(frames).catch(() => undefined);
  }

  close(): void {
    this.closed = true;
    closedAtExit.delete(this);
    clearTimeout(this.retry);
    this.hangUp();
  }

  private async connect(): Promise<void> {
    try {
      const address = await resolve(this.target.endpoint);
      if (this.target.publicKey !== undefined) await guardSubscribers(this.context);
      if (this.closed) return;
      const socket = (this.socket = this.createSocket(address.startsWith('tcp://[')));
      socket.connect(address);
      for await (const frames of socket) {
        const callId = rpcz.openEnvelope(frames)?.callId;
        if (callId && !this.isPast(socket)) this.emit('answered', Number(callId.readBigUInt64BE()));
      }
    } catch {
      this.tryAgain();
    }
  }

  private createSocket(ipv6: boolean): Dealer {
    const keys = ownKeys(this.rpc);
    const socket = new Dealer({
      context: this.context,
      ipv6,
      // Mullion connects, yet is CURVE's server: a subscriber then needs no ZAP handler to
      // authenticate it.
      ...(keys && {
        curveServer: true,
        curveSecretKey: keys.secretKey,
        zapDomain: this.target.publicKey,
      }),
      linger: 0,
      sendTimeout: 0,
      sendHighWaterMark: 0,
      maxMessageSize: MAX_ANSWER_BYTES,
      connectTimeout: CONNECT_TIMEOUT_MS,
      // With -1, libzmq would not report a failed attempt.
      reconnectInterval: NEVER_MS,
      // Finds a peer whose cable was pulled while no event was due.
      tcpKeepalive: 1,
      tcpKeepaliveIdle: 60,
      tcpKeepaliveInterval: 10,
    });
    noteMonitor(socket);
    const on = (type: Parameters<Dealer['events']['on']>[0], act: () => void): void => {
      socket.events.on(type, () => {
        try {
          if (!this.isPast(socket)) act();
        } catch (error) {
          // zeromq's loop over a socket's events would end at a listener that throws.
          failFatally("A subscriber's connection", error);
        }
      });
    };
    on('connect', () => this.emit('reached'));
    on('handshake', () => {
      this.isUp = true;
      this.doubtsKeys = false;
      this.failures = 0;
      this.emit('up');
    });
    for (const type of ['auth', 'protocol', 'other'] as const) {
      on(`handshake:error:${type}`, () => {
        this.reportKeys();
        // A peer that ignores its refusal must not hold the connection.
        if (keys) this.tryAgain();
      });
    }
    const tryAgain = (): void => {
      if (!this.isPast(socket)) this.tryAgain();
    };
    for (const type of ['disconnect', 'connect:retry'] as const) {
      // The answers that came before the break are read first.
      on(type, () => setImmediate(tryAgain));
    }
    return socket;
  }

  private reportKeys(): void {
    if (!this.doubtsKeys) return;
    this.doubtsKeys = false;
    log(
      `No events go to ${quote(this.target.url)} yet: it must be a CURVE client with the ` +
        "public_key that it subscribed with, and with Mullion's as the server's key.",
    );
  }

  private isPast(socket: Dealer): boolean {
    return socket !== this.socket;
  }

  private tryAgain(): void {
    if (this.closed) return;
    this.hangUp();
    clearTimeout(this.retry);
    const waitMs = backOff(FIRST_RETRY_MS, MAX_RETRY_MS, this.failures++);
    this.retry = setTimeout(() => void this.connect(), waitMs);
    this.emit('down');
  }

  private hangUp(): void {
    this.socket?.close();
    this.socket = undefined;
    this.isUp = false;
  }
}
