import { BlockList, isIPv4 } from 'node:net';
import { Reply, type Context } from 'zeromq';
import { parseNetwork } from '../config/addresses.ts';
import { log } from '../log.ts';

export const LOOPBACK = ['127.0.0.0/8', '::1'];

const QUIET_MS = 10_000;

/** Tells whether an address lies in one of the networks. */
export function matcherFor(networks: readonly string[]): (address: string) => boolean {
  const list = new BlockList();
  for (const network of networks.map(parseNetwork)) {
    if (network) list.addSubnet(network.address, network.prefix, network.family);
  }
  return (address) => list.check(address, isIPv4(address) ? 'ipv4' : 'ipv6');
}

/**
 * The ZAP handler (https://rfc.zeromq.org/spec/27/), which decides who may connect. That there is
 * one also keeps web pages out: without it libzmq speaks ZMTP 1.0, and reads HTTP as frames.
 */
export class Gate {
  private readonly socket: Reply;
  private quietUntil = 0;

  constructor(
    context: Context,
    private readonly admits: (address: string) => boolean,
  ) {
    this.socket = new Reply({ context, linger: 0 });
  }

  async open(): Promise<void> {
    await this.socket.bind('inproc://zeromq.zap.01');
    void this.answerRequests();
  }

  close(): void {
    this.socket.close();
  }

  private async answerRequests(): Promise<void> {
    for await (const [version = '', requestId = '', , address = ''] of this.socket) {
      const admitted = this.admits(address.toString());
      if (!admitted) this.logRefusal(address.toString());
      await this.socket.send([version, requestId, admitted ? '200' : '400', '', '', '']);
    }
  }

  /** A stranger who keeps trying must not fill the log. */
  private logRefusal(address: string): void {
    if (performance.now() < this.quietUntil) return;
    this.quietUntil = performance.now() + QUIET_MS;
    log(`Refused a connection from ${address}, which is not in rpc.allow.`);
  }
}
