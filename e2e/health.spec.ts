// Health, by every way that leads to it. Its rules are in the feature's unit tests.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../scripts/launch.ts';
import { PROBLEM_KINDS } from '../src/common/health.ts';
import { SCREEN } from './support/box.ts';
import { test } from './support/console.ts';
import { eventually, expect } from './support/fixtures.ts';
import { RED, solid } from './support/pages.ts';
import { run } from './support/processes.ts';

const READ_TOKEN = 'only+for/reading=';
const READER = { authorization: `Bearer ${READ_TOKEN}` };

test("a start URL's failure is told in every way, outlasts a restart, and goes with its cause", async ({
  startConsole,
  site,
  folder,
}) => {
  let status = 503;
  const url = site.route('/portal', (_request, response) => {
    response.writeHead(status, { 'content-type': 'text/html' }).end(solid(RED));
  });
  const web = await startConsole(
    ['--set', `console.read_token=${READ_TOKEN}`, '--set', 'recovery.retry_ms=20', url],
    { logs: /starting again/, env: { XDG_RUNTIME_DIR: folder } },
  );
  const { box } = web;
  await box.settled(1);
  const health = await box.client.getHealth();
  const problem = { kind: 'page_failed', id: 1, message: 'Widget 1 has failed: HTTP 503.' };
  expect(health).toMatchObject({ healthy: false, problems: [problem] });
  expect(await box.window(1)).toMatchObject({ state: 'failed' });
  const told = await box.collect('SYSTEM_EV_HEALTH_CHANGED');

  expect(await web.send('/readyz')).toMatchObject({ status: 503, body: 'not ready\n' });
  expect(await web.send('/readyz', { method: 'HEAD' })).toMatchObject({ status: 503, body: '' });
  const stranger = { headers: { authorization: 'Bearer wrong' } };
  expect(await web.send('/readyz', stranger)).toMatchObject({ status: 503, body: 'not ready\n' });
  expect((await web.send('/healthz')).status).toBe(200);
  for (const headers of [READER, web.authorized]) {
    const ready = await web.send('/readyz', { headers });
    const called = await web.send('/api/getHealth', { method: 'POST', headers });
    expect([ready.status, JSON.parse(ready.body)]).toEqual([503, health]);
    expect([called.status, JSON.parse(called.body)]).toEqual([200, health]);
  }
  const runDir = join(
    folder,
    readdirSync(folder).find((name) => name.startsWith('mullion.')),
  );
  expect(JSON.parse(readFileSync(join(runDir, 'health.json'), 'utf8'))).toEqual(health);
  const ctl = await run(`${ROOT}bin/mullionctl`, ['getHealth'], {
    RPCZ_CHANNEL: box.ready.endpoint,
  });
  expect(ctl.stdout).toMatch(/^Not healthy:\n.*\npage_failed +1 +\S+Z +Widget 1 has failed/);

  const metrics = await web.metrics();
  for (const kind of PROBLEM_KINDS)
    expect(metrics[`mullion_problems{kind="${kind}"}`], kind).toBe(Number(kind === 'page_failed'));
  expect((await web.send('/metrics', { headers: READER })).body).toMatch(
    /^mullion_build_info{version="\d.*",electron="\d.*",chromium="\d.*",weston="\d+\.\d+\.\d+"} 1$/m,
  );

  for (const path of ['/api', '/api/events', '/api/screenshot', '/api/getScene', '/api/getHealth/'])
    expect([path, (await web.send(path, { method: 'POST', headers: READER })).status]).toEqual([
      path,
      403,
    ]);
  const upgrade = { ...READER, connection: 'upgrade', upgrade: 'websocket' };
  expect((await web.send('/live', { headers: upgrade })).status).toBe(403);
  expect((await web.send(`/?token=${READ_TOKEN}`)).status).toBe(401);
  expect((await web.send('/readyz', { headers: { ...READER, host: 'a.example' } })).status).toBe(
    403,
  );
  expect(box.launcher.output).not.toContain(READ_TOKEN);

  process.kill(box.pidOf('electron'), 'SIGKILL');
  await eventually(() => told[0]?.details).toEqual({ healthy: false, problems: health.problems });
  const asked = site.requests.length;
  await eventually(() => site.requests.length).toBeGreaterThan(asked + 2);
  const later = await web.metrics();
  expect(later.mullion_uptime_seconds).toBeGreaterThan(later.mullion_browser_uptime_seconds);

  status = 200;
  await eventually(() => told.map(({ data }) => data)).toEqual(['page_failed', 'healthy']);
  await box.shows(RED, SCREEN);
  expect(await web.send('/readyz')).toMatchObject({ status: 200, body: 'ok\n' });
  await box.client.deleteWidget({ id: 1 });
  await eventually(() => told[2]?.data).toBe('no_start_window');
});
