import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { AUTHORITY, Certificate, SERVER } from '../../e2e/support/authority.ts';
import { KEEP_ALIVE_S } from '../../src/main/transports/mqtt/broker.ts';
import { REPEAT_MS } from '../../src/main/transports/mqtt/status.ts';
import { startMullion } from '../contenders/mullion.ts';
import { startBroker } from '../fleet/rig.ts';
import { stillPage } from '../support/pages.ts';
import type { Measure } from './measure.ts';

const DAY_MS = 86_400_000;
const WATCHED_MS = 3 * KEEP_ALIVE_S * 1000;
const SETTLING_MS = 10_000;
/** IPv4, and TCP with timestamps. */
const HEADER_BYTES = 52;

/** What the kernel has counted for the one connection to that port, with the packets' headers. */
function readTraffic(port: number) {
  const text = execFileSync('ss', ['-tinH', 'dport', '=', `:${port}`], { encoding: 'utf8' });
  const count = (name: string): number => Number(new RegExp(`\\b${name}:(\\d+)`).exec(text)?.[1]);
  return {
    sent: count('bytes_sent') + HEADER_BYTES * count('segs_out'),
    received: count('bytes_received') + HEADER_BYTES * count('segs_in'),
  };
}

export const idleTraffic: Measure = {
  name: 'idle-traffic',
  title: "what an idle box and its fleet's broker exchange, over TLS",
  async run(scope) {
    const folder = scope.temporaryFolder();
    const authority = new Certificate(folder, AUTHORITY);
    const identity = new Certificate(folder, SERVER, authority);
    const { port } = await startBroker(scope, [
      `certfile ${identity.path}`,
      `keyfile ${identity.folder}/key.pem`,
    ]);
    const { client } = await startMullion(scope, [
      `kiosk.url=${stillPage('2060c0')}`,
      `fleet.broker=mqtts://127.0.0.1:${port}`,
      `fleet.authorities_file=${authority.path}`,
      'fleet.id=idle',
    ]);
    const during = async (work: () => Promise<unknown>) => {
      const before = readTraffic(port);
      await work();
      const after = readTraffic(port);
      return { sent: after.sent - before.sent, received: after.received - before.received };
    };
    await sleep(SETTLING_MS);
    // A change sends the same status as the hourly repeat does.
    const status = await during(() =>
      client.setScreenPower({ on: false }).then(() => sleep(SETTLING_MS)),
    );
    const idle = await during(() => sleep(WATCHED_MS));
    return (['sent', 'received'] as const).map((way) => ({
      label: `A day, ${way}`,
      unit: 'MB',
      samples: [((idle[way] * DAY_MS) / WATCHED_MS + (status[way] * DAY_MS) / REPEAT_MS) / 1e6],
      target: { atMost: 1 },
    }));
  },
};
