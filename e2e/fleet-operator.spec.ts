// mullionctl fleet, against a real Mosquitto.
import { readFileSync } from 'node:fs';
import { Mosquitto } from '../scripts/mosquitto.ts';
import { answerAs, fleetAt, MULLIONCTL, ONLINE, retainStatuses } from './support/fleet-tools.ts';
import { eventually, expect, fleetFlags, Operator, test } from './support/fleet.ts';
import { freePort } from './support/free-endpoint.ts';
import { dataUrl, RED, solid } from './support/pages.ts';

test('it lists, calls, watches and forgets boxes, whatever some of them send', async ({
  broker,
  operator,
  start,
  program,
  folder,
}) => {
  const fleet = fleetAt(broker.url);
  const flags = fleetFlags(
    broker.url,
    'real',
    'groups=lobby',
    'calls=*',
    'events=WIDGET_EV_CLOSED',
  );
  const box = await start(flags, { logs: /is away/ });
  await operator.untilOnline('real');
  await retainStatuses(operator, {
    rude: { ...ONLINE, healthy: false, problems: [{ message: '\x1b[2J\nreal  troubled' }, null] },
    broken: '{"online":',
    gone: { online: false, groups: ['lobby'] },
  });
  answerAs(operator, 'rude', '{"code": -1, "message": "\\u001b[2J"}');

  const listed = await fleet('list');
  expect(listed.stdout.split('\n')).toEqual([
    expect.stringMatching(/^ID +STATE/),
    expect.stringMatching(/^broken +troubled .* Its status is not JSON\.$/),
    expect.stringMatching(/^gone +offline +lobby/),
    expect.stringMatching(/^real +healthy +lobby/),
    expect.stringMatching(/^rude +troubled .*\\u001b\[2J\\u000areal/),
    '4 boxes: 1 healthy, 2 troubled, 1 offline.',
    '',
  ]);

  const watch = program(MULLIONCTL, ['fleet', 'watch', '--broker', broker.url, '--box', 'real']);
  await eventually(() => watch.stderr).toContain('Following');
  const url = dataUrl(`<title>Lobby</title>${solid(RED)}`);
  const opened = await fleet('call', '--box', 'real', 'newWidget', url, 0, 0, 300, '--height', 200);
  expect(opened).toMatchObject({ status: 0, stdout: '1\n' });
  await box.shows(RED, { x: 0, y: 0, width: 300, height: 200 });
  await eventually(() => watch.stdout).toMatch(/ real healthy, shows "(Lobby|data:)/);
  expect((await fleet('call', '--box', 'real', 'thumbnail', `${folder}/a.jpg`, 64)).status).toBe(0);
  expect(readFileSync(`${folder}/a.jpg`).toString('hex')).toMatch(/^ffd8ff/);

  expect(await fleet('call', '--group', 'lobby', 'deleteWidget', 1)).toEqual({
    status: 3,
    stdout: 'Offline: gone\n2 of 3 boxes answered: 1 succeeded, 1 failed, 1 did not answer.\n',
    stderr: expect.stringMatching(/^mullionctl: rude: \w+: \\u001b\[2J\n$/),
  });
  await eventually(() => watch.stdout).toContain(' real WIDGET_EV_CLOSED');
  const sent = operator
    .on('mullion/group/lobby/call/deleteWidget')
    .map(({ packet }) => packet.properties);
  expect(sent).toEqual([
    { correlationData: expect.any(Buffer), messageExpiryInterval: expect.any(Number) },
  ]);

  expect(await fleet('forget', 'gone', 'broken', 'real')).toMatchObject({
    status: 1,
    stdout: 'Forgot 2 boxes.\n',
    stderr: expect.stringContaining('real is online'),
  });
  await retainStatuses(operator, { silent: ONLINE });
  const [unanswered, failed, mistyped] = await Promise.all([
    fleet('call', '--json', '--timeout', 200, '--box', 'silent', 'getHealth'),
    fleet('call', '--json', '--box', 'real,rude', 'getHealth'),
    fleet('call', '--group', 'loby', 'getHealth'),
  ]);
  expect([unanswered.status, failed.status, mistyped.status]).toEqual([3, 1, 1]);
  expect(JSON.parse(unanswered.stdout)).toMatchObject({ silent: ['silent'], replies: {} });
  expect(JSON.parse(failed.stdout)).toMatchObject({
    succeeded: ['real'],
    failed: ['rude'],
    replies: { real: { healthy: true } },
  });
  expect(mistyped.stderr).toContain('Did you mean lobby?');

  await broker.stop();
  expect(await fleet('list')).toMatchObject({
    status: 3,
    stdout: '',
    stderr: expect.stringContaining('ECONNREFUSED'),
  });
  await broker.start();
  await eventually(() => watch.stderr).toMatch(/is away.*\n.*is back/);
  await operator.publish('mullion/box/real/event', 'nonsense');
  await eventually(() => watch.stdout).toContain('real sent an event that cannot be read');
  watch.child.kill('SIGINT');
  expect(await watch.ended).toBe(0);
});

const statuses = (count: number, bytes: number) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, at) => [`box-${at}`, { ...ONLINE, more: 'x'.repeat(bytes) }]),
  );

test('a list is whole though the broker drops messages, or else it fails', async ({ folder }) => {
  async function list(settings: string[], given: Record<string, unknown>) {
    const broker = await new Mosquitto(folder, await freePort(), [
      'allow_anonymous true',
      ...settings,
    ]).start();
    try {
      const operator = await Operator.connect(broker.url);
      await operator.client.unsubscribeAsync('#');
      await retainStatuses(operator, given).finally(() => operator.client.end(true));
      return await fleetAt(broker.url)('list');
    } finally {
      await broker.stop();
    }
  }
  // This is more than the sockets' buffers and the broker's queue hold.
  const slow = await list(['max_queued_messages 100'], statuses(1000, 20_000));
  expect(slow.stdout).toContain('\n1000 boxes: 1000 healthy');
  // These limits drop messages for good.
  expect(
    await list(
      ['max_inflight_bytes 2000', 'max_queued_bytes 2000', 'max_queued_messages 10'],
      statuses(100, 100),
    ),
  ).toMatchObject({
    status: 3,
    stdout: '',
    stderr: expect.stringMatching(/dropped \d+ messages.*max_queued_messages/),
  });
});
