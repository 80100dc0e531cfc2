import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import { untilMonitorsEnd } from './at-exit.ts';
import { RpcServer } from './server.ts';
import type { Config } from './settings.ts';
import { subscribeCall, subscriberConnector } from './subscribing.ts';

/** Binds at once, so that a port in use stops the start. Calls wait until `open`. */
export async function start(
  { events, dispatch }: Core,
  config: Config,
  lastEndpoint?: string,
): Promise<Running<string>> {
  const { rpc, limits } = config;
  // With port 0, reuse the port that the previous main process took, since clients know it.
  const bind = /:[0*]$/.test(rpc.bind) ? (lastEndpoint ?? rpc.bind) : rpc.bind;
  const server = await RpcServer.bind({ limits, rpc: { ...rpc, bind } });
  const { endpoint } = server;
  const privateServers: RpcServer[] = [];
  events.connect = subscriberConnector(config);
  return {
    calls: subscribeCall(events, config),
    endpoint,
    save: () => endpoint,
    async listenPrivately(path, onCall) {
      const open = { bind: `ipc://${path}`, allow: [], secret_key_file: '', client_keys: [] };
      const own = await RpcServer.bind({ limits, rpc: open });
      privateServers.push(own);
      own.serve((call, caller) => {
        onCall(call.spec.name);
        return dispatch(call, { ...caller, peer: { ...caller.peer, privateSocket: path } });
      });
    },
    open() {
      server.serve(dispatch);
    },
    close() {
      server.close();
    },
    async stop() {
      for (const one of [server, ...privateServers]) one.close();
      await untilMonitorsEnd();
    },
  };
}
