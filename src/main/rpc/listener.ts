import type { Config } from '../config/schema.ts';
import { RpcServer } from './server.ts';

/** The browser's one server, which the start binds either early or late. */
export class Listener {
  private server?: RpcServer;

  constructor(
    private readonly config: Config,
    /** Where the browser that this one replaces listened. */
    private readonly lastEndpoint?: string,
  ) {}

  get isBound(): boolean {
    return this.server !== undefined;
  }

  async bind(): Promise<RpcServer> {
    const { rpc, limits } = this.config;
    // Clients know the port that was taken, if any would do.
    const bind = /:[0*]$/.test(rpc.bind) ? (this.lastEndpoint ?? rpc.bind) : rpc.bind;
    return (this.server ??= await RpcServer.bind({ limits, rpc: { ...rpc, bind } }));
  }

  readonly close = (): void => {
    this.server?.close();
    this.server = undefined;
  };
}
