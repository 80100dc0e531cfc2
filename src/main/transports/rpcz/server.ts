import { rmSync } from 'node:fs';
import { Context, Router } from 'zeromq';
import { callSpecs, decodeMessage, encodeMessage, SERVICE } from '../../../common/calls.ts';
import { Code } from '../../../common/codes.ts';
import * as rpcz from '../../../common/rpcz.ts';
import { messageOf, quote } from '../../../common/text.ts';
import type { Reply } from '../../../generated/api.ts';
import { watchLoop } from '../../base/fatal.ts';
import { StartError } from '../../base/start-error.ts';
import type { Call, Dispatch, Peer } from '../../core/api/handlers.ts';
import { discardedReply, refusedReply, SMALL_REPLY_BYTES } from '../../core/api/reply-limit.ts';
import { authorizeCallers, planBinding, type Binding } from './binding.ts';
import { ClientQueues } from './client-queues.ts';
import { HIGH_WATER_MARK, Outbox, type Frames, type Outcome } from './outbox.ts';
import type { Config } from './settings.ts';
import { ZapHandler } from './zap-handler.ts';

const WAITING_MESSAGES = 8;
const PROBE_ID = Buffer.from('no-call!');

const probe = (): Frames => rpcz.replyFrames(PROBE_ID, new Uint8Array());

function readCall({ header, message }: rpcz.Envelope): Call {
  const { service, method } = rpcz.readRequestHeader(header);
  if (service !== SERVICE) {
    throw new rpcz.RpczError(
      rpcz.Fault.NO_SUCH_SERVICE,
      `There is no service ${quote(service)}; the one service is ${SERVICE}.`,
    );
  }
  const spec = callSpecs.get(method);
  if (!spec) {
    throw new rpcz.RpczError(rpcz.Fault.NO_SUCH_METHOD, `There is no method ${quote(method)}.`);
  }
  try {
    return { spec, request: decodeMessage(spec.requestType, message) };
  } catch {
    throw new rpcz.RpczError(
      rpcz.Fault.UNREADABLE_MESSAGE,
      `The message cannot be read as ${spec.requestType}.`,
    );
  }
}

export class RpcServer {
  private readonly zapHandler: ZapHandler;
  private readonly socket: Router;
  private readonly queues: ClientQueues;
  private readonly outbox: Outbox;

  private constructor(
    private readonly binding: Binding,
    private readonly limits: Config['limits'],
    clientKeys: readonly string[],
  ) {
    // A context can have only one ZAP handler.
    const context = new Context({ blocky: false });
    this.zapHandler = new ZapHandler(context, authorizeCallers(binding, clientKeys));
    this.socket = new Router({
      context,
      zapDomain: 'mullion',
      ...(binding.keys && { curveServer: true, curveSecretKey: binding.keys.secretKey }),
      ipv6: binding.endpoint.startsWith('tcp://['),
      maxMessageSize: limits.message_bytes,
      sendHighWaterMark: HIGH_WATER_MARK,
      sendTimeout: 0,
      // So that a reply to a client that is full or has gone fails, and is not dropped unseen.
      mandatory: true,
      linger: 0,
    });
    this.queues = new ClientQueues({
      calls: limits.waiting_calls,
      bytes: WAITING_MESSAGES * limits.message_bytes,
    });
    this.outbox = new Outbox({
      maxBytes: limits.waiting_reply_bytes,
      // A reply for each call that may wait, and as many refusals.
      maxMessages: 2 * limits.waiting_calls + 1000,
      probe,
      trySend: (client, frames) => this.trySend(client, frames),
    });
  }

  /** Calls that arrive from now on wait for `serve`. */
  static async bind({ rpc, limits }: Pick<Config, 'rpc' | 'limits'>): Promise<RpcServer> {
    const server = new RpcServer(await planBinding(rpc), limits, rpc.client_keys);
    await server.zapHandler.open();
    try {
      await server.socket.bind(server.binding.endpoint);
    } catch (error) {
      server.socket.close();
      server.zapHandler.close();
      throw new StartError(
        `Cannot listen on ${rpc.bind} (${messageOf(error)}). Give another endpoint with --bind.`,
      );
    }
    return server;
  }

  /** The endpoint, with the actual port if port 0 was asked for. */
  get endpoint(): string {
    return this.socket.lastEndpoint ?? this.binding.endpoint;
  }

  serve(dispatch: Dispatch): void {
    watchLoop('The RPC server', this.receiveCalls(dispatch));
  }

  close(): void {
    this.socket.close();
    this.zapHandler.close();
    if (this.binding.file !== undefined) rmSync(this.binding.file, { force: true });
  }

  private async receiveCalls(dispatch: Dispatch): Promise<void> {
    for await (const [client, ...frames] of this.socket) {
      const envelope = rpcz.openEnvelope(frames);
      if (client && envelope) this.accept(client.toString('latin1'), envelope, dispatch);
    }
  }

  private async trySend(client: string, frames: Frames): Promise<Outcome> {
    try {
      await this.socket.send([Buffer.from(client, 'latin1'), ...frames]);
      return 'sent';
    } catch (error) {
      return (error as NodeJS.ErrnoException).code === 'EAGAIN' ? 'full' : 'gone';
    }
  }

  /** Made outside the call's closure, or whoever keeps the peer would keep the call too. */
  private peerOf(id: string): Peer {
    return { id, isConnected: () => this.outbox.send(id, probe()) };
  }

  /** Returns whether this reply was sent, and not discarded. */
  private async answer(
    client: string,
    callId: Buffer,
    { spec }: Call,
    reply: Partial<Reply>,
  ): Promise<boolean> {
    const { outbox } = this;
    const { waiting_reply_bytes: maxBytes } = this.limits;
    const send = (message: Uint8Array): Promise<boolean> =>
      outbox.send(client, rpcz.replyFrames(callId, message));
    const message = encodeMessage(spec.replyType, reply);
    if (message.length <= SMALL_REPLY_BYTES) return send(message);
    if (!outbox.hasRoom(client)) await outbox.recount();
    if (outbox.hasRoom(client) && message.length <= maxBytes) return send(message);
    await send(encodeMessage(spec.replyType, discardedReply(message.length, maxBytes)));
    return false;
  }

  private accept(client: string, envelope: rpcz.Envelope, dispatch: Dispatch): void {
    const { outbox } = this;
    const { callId } = envelope;
    let call: Call;
    try {
      call = readCall(envelope);
    } catch (error) {
      void outbox.send(client, rpcz.replyFrames(callId, error as rpcz.RpczError));
      return;
    }

    const answer = (reply: Partial<Reply>): Promise<boolean> =>
      this.answer(client, callId, call, reply);
    const peer = this.peerOf(client);
    const run = async (release: () => void): Promise<void> => {
      let settle: (wasAnswered: boolean) => void = () => undefined;
      const answered = new Promise<boolean>((resolve) => (settle = resolve));
      if (outbox.isBehind(client)) await outbox.recount();
      const reply = outbox.isBehind(client)
        ? refusedReply(this.limits.waiting_reply_bytes)
        : await dispatch(call, { peer, release, answered });
      settle(await answer(reply));
    };
    if (this.queues.add(peer.id, envelope.message.length, run)) return;
    void answer({
      code: Code.ERR_LOW_ON_MEMORY,
      message:
        `Too many of this client's calls wait for an answer; limits.waiting_calls allows ` +
        `${this.limits.waiting_calls}, of ${WAITING_MESSAGES * this.limits.message_bytes} bytes in all.`,
    });
  }
}
