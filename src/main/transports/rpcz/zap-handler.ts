import { Reply, type Context } from 'zeromq';
import { encodeKey, ZapStatus } from '../../../common/curve-keys.ts';
import { watchLoop } from '../../base/fatal.ts';
import { closedAtExit } from './at-exit.ts';

interface Applicant {
  domain: string;
  address: string;
  /** The key that the peer has proved to hold. Empty without CURVE. */
  publicKey: string;
}

/** Returns a `ZapStatus`. */
export type Authorize = (applicant: Applicant) => number;

/**
 * The ZAP handler (https://rfc.zeromq.org/spec/27/), which decides who may connect. Having one also
 * keeps web pages out: without it libzmq speaks ZMTP 1.0, and reads HTTP as frames.
 */
export class ZapHandler {
  private readonly socket: Reply;

  constructor(
    context: Context,
    private readonly authorize: Authorize,
  ) {
    this.socket = new Reply({ context, linger: 0 });
  }

  async open(): Promise<void> {
    await this.socket.bind('inproc://zeromq.zap.01');
    watchLoop('The ZAP handler', this.answerRequests());
  }

  close(): void {
    this.socket.close();
  }

  private async answerRequests(): Promise<void> {
    for await (const [version = '', requestId = '', domain, address, , , key] of this.socket) {
      const status = this.authorize({
        domain: String(domain),
        address: String(address),
        publicKey: key?.length === 32 ? encodeKey(key) : '',
      });
      await this.socket.send([version, requestId, String(status), '', '', '']);
    }
  }
}

const opened = new WeakMap<Context, Promise<void>>();

const authorize: Authorize = ({ domain, publicKey }) =>
  publicKey === domain ? ZapStatus.ADMITTED : ZapStatus.REFUSED;

function openZapHandler(context: Context): Promise<void> {
  const zapHandler = new ZapHandler(context, authorize);
  closedAtExit.add(zapHandler);
  return zapHandler.open();
}

/**
 * From then on, a CURVE server in this context admits only the key that is its ZAP domain. Without
 * a ZAP handler libzmq admits any key, so the handler stays until the process ends.
 */
export function guardSubscribers(context: Context): Promise<void> {
  const opening = opened.get(context) ?? openZapHandler(context);
  opened.set(context, opening);
  return opening;
}
