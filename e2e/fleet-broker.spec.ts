// The broker that docs/fleet.md describes, with its files as they stand there.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { connectAsync } from 'mqtt';
import { ROOT } from '../scripts/launch.ts';
import { Mosquitto, mosquittoEnv } from '../scripts/mosquitto.ts';
import { AUTHORITY, Certificate, SERVER } from './support/authority.ts';
import { eventually, expect, fleetFlags, Operator, test as base } from './support/fleet.ts';
import { fleetAt } from './support/fleet-tools.ts';
import { freePort } from './support/free-endpoint.ts';

const DOCS = readFileSync(`${ROOT}docs/fleet.md`, 'utf8');
const documented = (name: string) => DOCS.split(`# /etc/mosquitto/${name}\n`)[1].split('```')[0];

async function startDocumented(folder: string) {
  mkdirSync(folder);
  const authority = new Certificate(folder, AUTHORITY);
  const identity = new Certificate(folder, SERVER, authority);
  copyFileSync(identity.path, `${folder}/broker.pem`);
  copyFileSync(`${identity.folder}/key.pem`, `${folder}/broker.key`);
  const client = new Certificate(folder, 'extendedKeyUsage=clientAuth', authority);
  writeFileSync(`${folder}/boxes.acl`, documented('boxes.acl'));
  for (const [file, users] of Object.entries({
    boxes: ['lobby-1', 'stolen'],
    operators: ['anna'],
  })) {
    writeFileSync(
      `${folder}/${file}.passwords`,
      users.map((user) => `${user}:${user}'s\n`).join(''),
    );
    execFileSync('mosquitto_passwd', ['-U', `${folder}/${file}.passwords`], {
      env: mosquittoEnv(),
    });
  }

  const ports = { operators: await freePort(), boxes: await freePort(), wss: await freePort() };
  const given = documented('mosquitto.conf').replace(/\/(etc|var\/lib)\/mosquitto/g, folder);
  const boxes = /listener 8883\n(.*?\n)\n/s.exec(given)![1];
  const byCertificate = `cafile ${authority.path}\nrequire_certificate true\nuse_identity_as_username true`;
  const text =
    given.replace('8883', `${ports.boxes} 127.0.0.1`).replace('1883', String(ports.operators)) +
    `listener ${ports.wss} 127.0.0.1\nprotocol websockets\nsocket_domain ipv4\n` +
    boxes.replace(/password_file.*/, byCertificate);
  const broker = await new Mosquitto(folder, ports.operators, text).start();
  const operator = await Operator.connect(broker.url, { username: 'anna', password: "anna's" });
  return { broker, operator, ports, authority, client };
}

const test = base.extend<{ documented: Awaited<ReturnType<typeof startDocumented>> }>({
  documented: async ({ folder }, use) => {
    const all = await startDocumented(`${folder}/broker`);
    await use(all);
    await all.operator.client.endAsync(true);
    await all.broker.stop();
  },
});

test('a stolen box can neither command, read, pose as nor push off another', async ({
  documented: { operator, ports, authority },
  start,
}) => {
  const url = `mqtts://127.0.0.1:${ports.boxes}`;
  const more = ['groups=lobby', 'calls=*', 'events=*', `authorities_file=${authority.path}`];
  const box = await start(fleetFlags(url, 'lobby-1', "password=lobby-1's", ...more));
  await operator.untilOnline('lobby-1');

  const status = 'mullion/box/lobby-1/status';
  const thief = await Operator.connect(url, {
    ...{ username: 'stolen', password: "stolen's", ca: authority.chain, clientId: 'lobby-1' },
    will: { topic: status, payload: '{"online":false}', retain: true },
  });
  await thief.client.subscribeAsync(['mullion/box/lobby-1/#', 'mullion/group/+/#', '$SYS/#']);
  const closed = ['call/newWidgetFullScreen', 'config', 'config/lobby', 'status', 'event', 'reply'];
  for (const topic of [
    ...closed.map((rest) => `mullion/box/lobby-1/${rest}`),
    ...closed.slice(0, 2).map((rest) => `mullion/group/lobby/${rest}`),
  ])
    await expect(thief.publish(topic, { url: 'about:blank' })).rejects.toThrow('Not authorized');

  const properties = { responseTopic: 'mullion/box/lobby-1/reply/anna' };
  const opening = ['mullion/group/lobby/call/newWidgetFullScreen', { url: 'about:blank' }] as const;
  expect(await operator.request(...opening, { properties })).toMatchObject({ id: 1 });
  await eventually(() => operator.on('mullion/box/lobby-1/event').length).toBeGreaterThan(0);
  // The broker keeps the order, so all that the thief could get comes before this.
  await operator.publish('mullion/box/stolen/call/getScene');
  await eventually(() => thief.messages.map(({ topic }) => topic)).toEqual([
    'mullion/box/stolen/call/getScene',
  ]);

  await thief.client.endAsync(false, { reasonCode: 4 });
  await operator.publish(
    'mullion/box/lobby-1/call/getHealth',
    {},
    { properties: { responseTopic: 'closed' } },
  );
  await eventually(() => operator.on('mullion/box/lobby-1/reply')).toMatchObject([
    { json: { message: expect.stringMatching(/to "closed".*Not authorized/) } },
  ]);
  expect(operator.on(status).filter(({ json }) => !json.online)).toEqual([]);
  expect(await box.stack()).toEqual([1]);
  const asAnna = (password: string) =>
    fleetAt(`mqtt://anna@127.0.0.1:${ports.operators}`, { MULLION_FLEET_PASSWORD: password });
  const [toGroup, toBox, refused] = await Promise.all([
    asAnna("anna's")('call', '--group', 'lobby', 'getHealth'),
    asAnna("anna's")('call', '--box', 'lobby-1', 'getHealth'),
    asAnna('wrong')('list'),
  ]);
  expect([toGroup.status, toBox.status, refused.status]).toEqual([0, 0, 3]);
  expect(refused.stderr).toMatch(/Not authorized|Bad User Name/i);
  const asOperator = { protocolVersion: 5, username: 'stolen', password: "stolen's" } as const;
  await expect(
    connectAsync(`mqtt://127.0.0.1:${ports.operators}`, asOperator, false),
  ).rejects.toThrow(/refused/);
});

test('a box logs in with a certificate over WebSockets, and by default only reads', async ({
  documented: { operator, ports, authority, client },
  start,
  folder,
}) => {
  const id = client.folder.slice(-6);
  const files = [`certificate_file=${client.path}`, `key_file=${client.folder}/key.pem`];
  const url = `wss://127.0.0.1:${ports.wss}/mqtt`;
  await start(fleetFlags(url, id, ...files, `authorities_file=${authority.path}`));
  await operator.untilOnline(id);
  const call = (name: string) =>
    operator.call(
      id,
      name,
      {},
      { properties: { responseTopic: `mullion/box/${id}/reply/${name}` } },
    );
  expect(await call('getHealth')).toMatchObject({ code: 0, healthy: true });
  expect((await call('screenshot')).message).toMatch(/fleet.calls does not allow screenshot/);

  // mullionctl logs in the same way. On this port, the ACL lets it read no status.
  const own = new Certificate(folder, 'extendedKeyUsage=clientAuth', authority);
  const flags = [
    `--certificate-file=${own.path}`,
    `--key-file=${own.folder}/key.pem`,
    `--authorities-file=${authority.path}`,
  ];
  expect(await fleetAt(url)('list', '--json', ...flags)).toEqual({
    status: 0,
    stdout: '[]\n',
    stderr: '',
  });
});

test('a box that cannot trust its broker runs on, says why, and keeps its password', async ({
  documented: { operator, ports },
  start,
}) => {
  const url = `mqtts://lobby-1:lobby-1's@127.0.0.1:${ports.boxes}`;
  const logs = /The broker mqtts:\/\/127.0.0.1:\d+ is away.*certificate/;
  const box = await start(fleetFlags(url, 'lobby-1'), { logs });
  await eventually(() => box.launcher.output).toMatch(logs);
  expect(await box.client.getHealth()).toMatchObject({ healthy: true });
  expect(operator.messages).toEqual([]);
});
