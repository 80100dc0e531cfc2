// Apart from broker.ts, which every start reads, because this file loads MQTT.js.
import { Socket } from 'node:net';
import { connect, type IClientOptions, type MqttClient } from 'mqtt';
import { explainFailure } from './broker.ts';

export interface BrokerClient {
  client: MqttClient;
  /** Ends the connection at once, with that cause unless it has one already. */
  drop: (cause: string) => void;
}

/** Makes one connection. `onEnd` gets its cause, in which `names` are the user's words. */
export function connectOnce(
  options: IClientOptions,
  names: Parameters<typeof explainFailure>[1],
  onEnd: (cause: string) => void,
): BrokerClient {
  const client = connect(options);
  // A reply follows the call's acknowledgement, and Nagle's algorithm would hold it back.
  if (client.stream instanceof Socket) client.stream.setNoDelay();
  let cause = '';
  client.on('error', (error) => {
    cause ||= client.connected ? error.message : explainFailure(error, names);
  });
  client.on('disconnect', ({ reasonCode }) => (cause ||= `it gave the reason ${reasonCode}`));
  client.once('close', () => {
    client.end(true);
    // MQTT.js may tell the error after the close.
    setImmediate(() => onEnd(cause || 'it has closed the connection'));
  });
  return {
    client,
    drop(given) {
      cause ||= given;
      client.stream.destroy();
    },
  };
}
