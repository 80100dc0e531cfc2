// Usage: clients.ts boxes|echoes URL COUNT. Holds that many clients of a broker, in one process.
import { once } from 'node:events';
import { connectAsync } from 'mqtt';
import { clientOptions } from '../../src/common/broker.ts';
import { hashOf } from '../../src/common/config-texts.ts';
import type { SourceStatus } from '../../src/common/fleet.ts';
import { configureLog } from '../../src/main/base/log.ts';
import { Member, type FleetCore } from '../../src/main/transports/mqtt/member.ts';

/** Fewer than the broker's socket keeps waiting. */
const AT_ONCE = 50;

const [kind, url = '', count] = process.argv.slice(2);

/** A healthy box that shows one page, and keeps any configuration at once. */
function standInCore(noteChange: () => void): FleetCore {
  const sources: Record<string, SourceStatus> = {};
  const page = { url: 'https://portal.example/lobby/', title: 'Welcome', state: 'loaded' };
  return {
    dispatch: () => Promise.resolve({ code: 0, healthy: true, problems: [] }),
    saveSoon: () => undefined,
    versions: {
      mullion: '0.1.0',
      electron: '33.2.1',
      chromium: '130.0.6723.137',
      weston: '10.0.1',
    },
    readState: () => ({
      healthy: true,
      problems: [],
      uptime: Math.round(process.uptime()),
      shown: [{ id: 1, kind: 'widget', name: 'portal', ...page }],
      screen: { width: 1920, height: 1080, on: true, connected: true },
      memory: { available_mb: 512, total_mb: 1024 },
      config: { hash: hashOf(JSON.stringify(sources)), sources },
    }),
    offerConfig(offers) {
      for (const { source, text, staged } of offers) {
        const given = staged?.length ? staged : text;
        if (!given) continue;
        sources[source] = { text: hashOf(given), state: 'kept' };
        if (given === staged) sources[source].staged = true;
      }
      noteChange();
    },
  };
}

async function addBox(index: number): Promise<void> {
  const member: Member = new Member(
    standInCore(() => member.status.noteChange()),
    {
      id: `simulated-${index}`,
      access: { url },
      groups: ['all', `floor-${index % 100}`],
      calls: ['*'],
      events: [],
      maxBytes: 2 ** 20,
    },
  );
  member.broker.open();
  await once(member.broker, 'connected');
}

async function addEcho(index: number): Promise<void> {
  const client = await connectAsync(clientOptions({ url }));
  client.on('message', (_topic, payload) => client.publish(`pong/${index}`, payload, { qos: 1 }));
  await client.subscribeAsync('ping', { qos: 1 });
}

configureLog({ level: 'error', format: 'text' });
const add = kind === 'boxes' ? addBox : addEcho;
let next = 0;
const work = async (): Promise<void> => {
  while (next < Number(count)) await add(next++);
};
await Promise.all(Array.from({ length: AT_ONCE }, work));
console.log('ready');
