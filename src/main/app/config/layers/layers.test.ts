import { mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { hashOf, MAX_TEXT_BYTES } from '../../../../common/config-texts.ts';
import { readingAfresh } from '../../../base/read-once.ts';
import { startCore } from '../../../testing/test-core.ts';
import { captureLog, pass } from '../../../testing/time-and-log.ts';
import { apps } from '../../features.ts';
import { readConfig } from '../../options.ts';
import { start } from './layers.ts';
import { MAX_CUTS, readWithLayers } from './start.ts';
import { FILE } from './store.ts';

// The features' rules are imported in real time.
vi.mock('../verify.ts', () => ({
  readVerified: async (args, layers) => readingAfresh(() => readConfig(args, layers)),
}));
vi.mock('../../../platform/linux/supervisor-socket.ts');

const TRIAL_MS = 1200;
const OWN = 'kiosk.url = "https://own.test/"\nconfig.trial_ms = 1000\nwidgets.keep_spare = false\n';
const FLEET = 'fleet = { broker = "mqtt://127.0.0.1", groups = ["a", "b"] }\n';
const showing = (name: string) => `kiosk.url = "https://${name}.test/"`;
let folder: string;

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'mullion-layers-'));
  writeFileSync(join(folder, 'box.toml'), OWN + FLEET);
});

afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

/** A main process up to its lock: of a new run, or with `isRestart` of the last. */
function begin({ isRestart = false } = {}) {
  const runDir = join(folder, 'run');
  if (!isRestart) rmSync(runDir, { recursive: true, force: true });
  mkdirSync(runDir, { recursive: true });
  vi.stubEnv('MULLION_RUN_DIR', runDir);
  const args = ['--config', join(folder, 'box.toml'), '--data-dir', folder];
  const { config, layers } = readWithLayers(args, runDir);
  layers?.noteLocked({});
  return { args, config, layers };
}

async function boot(options = {}) {
  if (vi.isFakeTimers()) vi.clearAllTimers();
  const core = await startCore();
  const { args, config, layers } = begin(options);
  Object.assign(core.config, config);
  const running = start(core, args, layers.store);
  const problems = [];
  core.hooks.running.set('config', running);
  core.hooks.running.set('health', { health: () => ({ problems }) });
  core.hooks.running.set('apps', await apps.start(core, core.config));
  await core.hooks.running.get('apps').populate(false);
  const serve = async (status?: number) => {
    core.widgets.all()[0].window.contents.serve(status);
    await pass();
  };
  await serve();
  running.open();
  const bytes = (text?: string) => (text === undefined ? undefined : Buffer.from(text));
  return {
    ...{ core, layers, running, problems, serve },
    host: () => new URL(core.widgets.all()[0].page.url).hostname.split('.')[0],
    source: (name = 'box') => running.status().sources[name],
    async offer(texts: Record<string, string | undefined>, staged = {}) {
      const offers = Object.entries(texts).map(([source, text]) => ({
        source,
        text: bytes(text),
        staged: bytes(staged[source]),
      }));
      running.layers.offer(offers);
      await pass();
    },
    async keep(text: string, source = 'box') {
      await this.offer({ [source]: text });
      if (core.widgets.all()[0].page.isLeaving) await serve();
      await pass(TRIAL_MS);
      expect(this.source(source)).toEqual({ text: hashOf(text), state: 'kept' });
    },
  };
}

test('a text is kept only once its page has loaded and health has stayed good', async () => {
  const box = await boot();
  await box.offer({ box: showing('new') });
  await pass(5 * TRIAL_MS);
  expect([box.host(), box.source().state]).toEqual(['new', 'trying']);
  await box.serve();
  await pass(TRIAL_MS / 2);
  expect(box.source().state).toBe('trying');
  await pass(TRIAL_MS / 2);
  expect(box.source().state).toBe('kept');
  expect(statSync(join(folder, FILE)).mode & 0o777).toBe(0o600);
  expect(await box.running.calls.reloadConfig()).toEqual({ applied: [], needsRestart: [] });
  expect((await boot({ isRestart: true })).host()).toBe('new');
  expect((await boot()).host()).toBe('new');
});

test.each([
  ['its page fails', (box) => box.serve(404), /HTTP 404/],
  ['its page never comes', () => pass(40_000), /has not loaded/],
  [
    'a problem comes',
    (box) => box.problems.push({ kind: 'low_memory', id: 0, message: 'Low.' }),
    /Low/,
  ],
])('the box goes back if %s, and tries again only when asked', async (_name, spoil, reason) => {
  let box = await boot();
  await box.keep(showing('good'));
  await box.offer({ box: showing('bad') });
  await spoil(box);
  await pass(100);
  const reverted = {
    state: 'reverted',
    reason: expect.stringMatching(reason),
    good: hashOf(showing('good')),
  };
  expect(box.source()).toMatchObject(reverted);
  expect(box.host()).toBe('good');

  box = await boot();
  await box.offer({ box: showing('bad') });
  expect([box.host(), box.source()]).toMatchObject(['good', reverted]);
  await box.running.calls.reloadConfig();
  await pass();
  expect(box.host()).toBe('bad');
});

test('an earlier problem is not blamed and blocks no fix, but a fix must load', async () => {
  const box = await boot();
  box.problems.push({ kind: 'page_failed', id: 1, message: 'Failed.' });
  await box.keep('audio.volume = 3');
  await box.offer({ box: showing('bad') });
  await box.serve(500);
  await pass(100);
  expect(box.source().state).toBe('reverted');
  await box.keep(showing('fix'));
});

test('lists that block the open page are reverted', async () => {
  const box = await boot();
  box.core.hooks.running.set('policy', { blocksUrl: () => box.core.config.urls.deny.length > 0 });
  await box.offer({ box: 'urls.deny = ["own.test"]' });
  await pass(100);
  expect(box.source().reason).toMatch(/block the page/);
});

test('a later group wins, the box wins over both, and a bad text holds up no other', async () => {
  const box = await boot();
  await box.offer({
    'group/a': 'audio = { volume = 1, key_step = 1 }',
    'group/b': `audio.volume = 2`,
    box: showing('bad'),
  });
  await box.serve(404);
  await pass(100);
  await box.serve();
  await pass(2 * TRIAL_MS);
  expect(['group/a', 'group/b', 'box'].map((one) => box.source(one).state)).toEqual([
    'kept',
    'kept',
    'reverted',
  ]);
  expect(box.core.config.audio).toMatchObject({ volume: 2, key_step: 1 });
  await box.keep('audio.volume = 3');
  expect(box.core.config.audio.volume).toBe(3);
});

test('only an empty text takes a layer away, and a staged one goes when it is absent', async () => {
  const box = await boot();
  await box.keep('audio.volume = 1', 'group/a');
  await box.offer({ 'group/a': undefined }, { 'group/a': 'audio.volume = 2' });
  await pass(TRIAL_MS);
  expect(box.source('group/a')).toMatchObject({ state: 'kept', staged: true });
  await box.offer({ 'group/a': undefined });
  await pass(TRIAL_MS);
  expect(box.core.config.audio.volume).toBe(1);
  await box.offer({ 'group/a': '' });
  await pass(TRIAL_MS);
  expect([box.core.config.audio.volume, box.source('group/a')]).toEqual([undefined, undefined]);
});

test('a text that is withdrawn in its trial goes at once, and one that follows it proves its page', async () => {
  const box = await boot();
  await box.offer({ box: showing('new') });
  await box.offer({ box: '' });
  expect(box.host()).toBe('own');
  await box.offer({ box: showing('new') });
  await box.offer({ box: `${showing('new')} # again` });
  await pass(3 * TRIAL_MS);
  expect(box.source().state).toBe('trying');
});

test.each([
  ['#'.repeat(MAX_TEXT_BYTES + 1), /more than 262144 bytes/],
  ['[network.logins."https://a.test"]\nuser = "a"\npassword = hunter2', /has no quotes/],
  ['network.logins."https://a.test" = { user = "a", password = ["hunter2"] }', /password must be/],
  ['kiosk.url = ["https://a:hunter2@a.test/?hunter2"]', /kiosk.url must be/],
  [`${'k'.repeat(9000)} = 1`, /unknown key/],
])('a refusal is short, and has no secret: %#', async (text, reason) => {
  const box = await boot();
  await box.offer({ box: text });
  expect(box.source()).toEqual({
    text: hashOf(text),
    state: 'refused',
    reason: expect.stringMatching(reason),
  });
  expect(box.source().reason.length).toBeLessThanOrEqual(300);
  expect(box.source().reason + box.core.logged.join()).not.toContain('hunter2');
});

test('a crash in a trial reverts the text, and a power cut only when it is repeated', async () => {
  let box = await boot();
  await box.offer({ box: showing('crash') });
  box = await boot({ isRestart: true });
  expect([box.host(), box.source().state, box.layers.hasGoneBack]).toEqual([
    'own',
    'reverted',
    true,
  ]);

  for (let cuts = 0; cuts < MAX_CUTS; cuts++) {
    await box.offer({ box: showing('cut') });
    expect(box.host()).toBe('cut');
    box = await boot();
    expect(box.host()).toBe('own');
  }
  expect(box.source().reason).toMatch(/gone down in the trial 3 times/);
});

async function bootWithUnproved() {
  const box = await boot();
  await box.keep('storage.cache_mb = 7');
  expect(box.running.status().needs_restart).toEqual(['storage.cache_mb']);
  const next = await boot();
  expect([next.core.config.storage.cache_mb, next.source().state]).toEqual([7, 'trying']);
  return next;
}

test('a setting that needs a restart is proved by the next start', async () => {
  const box = await bootWithUnproved();
  await pass(TRIAL_MS);
  expect(box.source().state).toBe('kept');
  expect(begin({ isRestart: true }).config.storage.cache_mb).toBe(7);
});

test('a start whose page fails goes back, but not while the network may be down', async () => {
  let box = await bootWithUnproved();
  box.problems.push({ kind: 'page_failed', id: 1, message: 'Failed.' });
  await pass(10 * TRIAL_MS);
  expect(box.core.supervisor.restart).not.toHaveBeenCalled();
  await box.offer({});
  await pass(TRIAL_MS);
  expect(box.core.supervisor.restart).toHaveBeenCalledOnce();
  box = await boot({ isRestart: true });
  await box.offer({});
  expect(box.core.config.storage.cache_mb).toBe(100);
  expect(box.source()).toMatchObject({ state: 'reverted', reason: 'After a start: Failed.' });
  expect(begin().config.storage.cache_mb).toBe(100);
});

test('a start that fails is made again with less, and nothing is lost if that fails too', async () => {
  const box = await boot();
  await box.keep(showing('good'));
  await box.keep(`${showing('good')}\nstorage.cache_mb = 7`);
  const tries = [];
  for (let isRestart = false, goesOn = true; goesOn; isRestart = true) {
    const { config, layers } = begin({ isRestart });
    tries.push([config.kiosk.url, config.storage.cache_mb]);
    goesOn = layers.rescue(new Error('The port is in use.'));
  }
  expect(tries).toEqual([
    ['https://good.test/', 7],
    ['https://good.test/', 100],
    ['https://own.test/', 100],
  ]);
  expect(begin().config.storage.cache_mb).toBe(7);
});

test('a failure in a group that the box has left holds up nothing', async () => {
  const box = await boot();
  await box.keep(showing('good'), 'group/a');
  await box.offer({ 'group/a': '' });
  await box.serve(404);
  await pass(100);
  expect(box.source('group/a')).toMatchObject({ text: '', state: 'reverted' });
  writeFileSync(join(folder, 'box.toml'), OWN + FLEET.replace('"a", ', ''));
  await (await boot()).keep('audio.volume = 1');
});

test('what is spoilt, no longer valid, or from a group that the box has left is ignored', async () => {
  const box = await boot();
  const write = (text: string) => writeFileSync(join(folder, 'box.toml'), text);
  await box.keep('audio.volume = 1', 'group/a');
  await box.keep('network.logins."https://a.test" = { user = "a", password = "b" }');
  const [logged, kept] = [captureLog(), readFileSync(join(folder, FILE), 'utf8')];

  write(`${OWN}${FLEET}network.logins."https://a.test" = { user = "a", password_file = "secret" }`);
  writeFileSync(join(folder, 'secret'), 'b');
  expect(begin().config.audio.volume).toBe(1);
  expect(logged.splice(0)).toEqual([expect.stringContaining('A kept text is ignored')]);
  write(OWN + FLEET.replace('"a", ', ''));
  expect(begin().config.audio.volume).toBeUndefined();
  write(OWN);
  expect(begin()).toMatchObject({ layers: undefined, config: { audio: { volume: undefined } } });

  write(OWN + FLEET);
  for (const spoilt of [
    '',
    'null',
    kept.slice(0, 99),
    kept.replaceAll('volume = 1', 'volume = 2'),
  ]) {
    writeFileSync(join(folder, FILE), spoilt);
    expect(begin().config.audio.volume).toBeUndefined();
    expect(logged.splice(0)).toEqual([expect.stringContaining('it is spoilt')]);
  }
});
