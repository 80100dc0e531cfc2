// A box's side of a fleet, against a real Mosquitto.
import { readFileSync } from 'node:fs';
import { ROOT } from '../scripts/launch.ts';
import { mosquittoEnv } from '../scripts/mosquitto.ts';
import { Code } from '../src/client/index.ts';
import { eventually, expect, fleetFlags, test } from './support/fleet.ts';
import { RED, solid } from './support/pages.ts';

const AWAY = /The broker mqtt:\S+ is away/;
const correlated = (text: string) => ({ properties: { correlationData: Buffer.from(text) } });

test('a box tells its status, takes calls once, and outlives its broker and a crash', async ({
  broker,
  operator,
  start,
  site,
  program,
}) => {
  const url = site.page(`<title>Lobby</title>${solid(RED)}`);
  await operator.publish('mullion/box/one/call/newWidgetFullScreen', { url }, { retain: true });
  const box = await start(
    fleetFlags(broker.url, 'one', 'groups=a,b', 'calls=*', 'events=WIDGET_EV_CLOSED,EV_SYSTEM'),
    { logs: new RegExp(`${AWAY.source}|starting again|Widget \\d+ did not load`) },
  );
  await operator.untilOnline('one');
  const { version } = JSON.parse(readFileSync(`${ROOT}package.json`, 'utf8'));
  expect(operator.status('one')).toMatchObject({
    healthy: true,
    shown: [],
    groups: ['a', 'b'],
    screen: { width: 800, height: 600, on: true },
    versions: { mullion: version },
  });

  const replies = () => operator.on('mullion/box/one/reply');
  const openByBothGroups = async () => {
    const before = replies().length;
    for (const group of 'ab')
      await operator.publish(
        `mullion/group/${group}/call/newWidgetFullScreen`,
        { url },
        correlated('7'),
      );
    await eventually(() => replies().length).toBe(before + 2);
    return replies().slice(before);
  };

  await test.step('one call by two topics opens one widget', async () => {
    for (const { json, packet } of await openByBothGroups()) {
      expect(json).toMatchObject({ code: 0, id: 1 });
      expect(packet.properties).toMatchObject({
        ...correlated('7').properties,
        userProperties: { box: 'one' },
      });
    }
    await eventually(() => operator.status('one').shown).toEqual([
      { id: 1, kind: 'widget', name: '', url, title: 'Lobby', state: 'loaded' },
    ]);
  });

  await test.step('a retained call is refused, and a wildcard to reply to is not used', async () => {
    expect(await operator.call('one', 'deleteWidget', { id: 1 }, { retain: true })).toMatchObject({
      message: expect.stringMatching(/retained/),
    });
    await operator.publish(
      'mullion/box/one/call/isLoaded',
      { id: 1 },
      { properties: { responseTopic: 'a/#' } },
    );
    await eventually(() => replies().length).toBe(3);
    expect(await box.stack()).toEqual([1]);
  });

  await test.step("Mosquitto's own client makes a call", async () => {
    const args = ['-p', broker.port, '-t', 'mullion/box/one/call/getScene', '-n', '-e', 'mine'];
    const asked = program('mosquitto_rr', ['-h', '127.0.0.1', ...args], mosquittoEnv());
    expect(await asked.ended).toBe(0);
    expect(JSON.parse(asked.stdout)).toMatchObject({ windows: [{ id: 1, full_screen: true }] });
  });

  await test.step('a crash is told by the last will, and the call is still known after it', async () => {
    const states = () => operator.on('mullion/box/one/status').map(({ json }) => json.online);
    process.kill(box.pidOf('electron'), 'SIGKILL');
    await eventually(states).toContain(false);
    await operator.untilOnline('one');
    expect((await openByBothGroups()).map(({ json }) => json.code)).toEqual([
      Code.INF_IGNORED,
      Code.INF_IGNORED,
    ]);
    expect(await box.stack()).toEqual([1]);
  });

  await test.step('a failed page is in the status', async () => {
    const broken = site.route('/broken', (request) => request.destroy());
    await operator.call('one', 'setURL', { id: 1, url: broken });
    await eventually(() => operator.status('one')).toMatchObject({
      healthy: false,
      problems: [{ kind: 'page_failed', id: 1 }],
    });
  });

  await test.step('events wait while the broker is away', async () => {
    const events = () => operator.on('mullion/box/one/event').map(({ json }) => json);
    await broker.stop('SIGKILL');
    await eventually(() => box.launcher.output).toMatch(AWAY);
    await box.client.deleteWidget({ id: 1 });
    // The operator must listen again before the box is back.
    const browser = box.pidOf('electron');
    process.kill(browser, 'SIGSTOP');
    await broker.start();
    await operator.untilSubscribed();
    process.kill(browser, 'SIGCONT');
    await eventually(events).toContainEqual(
      expect.objectContaining({ name: 'WIDGET_EV_CLOSED', data: '1' }),
    );
    expect(events().filter(({ name }) => !/^SYSTEM|CLOSED/.test(name))).toEqual([]);
    await eventually(() => operator.status('one')).toMatchObject({ healthy: true, shown: [] });
  });

  await box.launcher.stop();
  await eventually(() => operator.status('one')).toMatchObject({
    online: false,
    groups: ['a', 'b'],
  });
});
