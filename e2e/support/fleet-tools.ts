// mullionctl's fleet commands, and stand-ins for boxes that are many, silent or ill-behaved.
import { ROOT } from '../../scripts/launch.ts';
import type { Operator } from './fleet.ts';
import { run } from './processes.ts';

export const MULLIONCTL = `${ROOT}bin/mullionctl`;

export const fleetAt =
  (url: string, env = {}) =>
  (...words: unknown[]) =>
    run(MULLIONCTL, ['fleet', ...words.map(String)], { MULLION_FLEET_BROKER: url, ...env });

export const ONLINE = { online: true, healthy: true, groups: ['lobby'], calls: ['*'] };

export async function retainStatuses(operator: Operator, statuses: Record<string, unknown>) {
  const all = Object.entries(statuses);
  while (all.length > 0) {
    const some = all.splice(0, 20);
    await Promise.all(
      some.map(([id, status]) =>
        operator.publish(`mullion/box/${id}/status`, status, { retain: true }),
      ),
    );
  }
}

/** Has the stand-in answer every call to it, and to the group lobby, with this. */
export function answerAs({ client }: Operator, id: string, reply: string) {
  client.on('message', (topic, _payload, { properties }) => {
    if (![`box/${id}`, 'group/lobby'].some((one) => topic.startsWith(`mullion/${one}/call/`)))
      return;
    const { responseTopic = `mullion/box/${id}/reply`, correlationData } = properties!;
    // The user property names another box, which must not count.
    client.publish(responseTopic, reply, {
      qos: 1,
      properties: { correlationData, userProperties: { box: 'silent' } },
    });
  });
}
