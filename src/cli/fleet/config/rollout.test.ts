import { EventEmitter } from 'node:events';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { hashOf, MAX_TEXT_BYTES } from '../../../common/config-texts.ts';
import { formatOutcome, ProgressView } from './report.ts';
import { rollOut } from './rollout.ts';
import { parseAmount, parseStages, stageEnds } from './stages.ts';
import { checkText, NO_SETTINGS } from './text.ts';

const TEXT = Buffer.from('audio.volume = 1');
const GROUP = 'mullion/group/a/config';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A broker and a table in one. `fate` gives what a box makes of a text, a second after it comes. */
class Fleet extends EventEmitter {
  isConnected = true;
  readonly retained = new Map<string, Buffer>();
  /** The boxes that have been given a text, in order. */
  readonly given: string[] = [];
  private readonly boxes = new Map();
  private readonly handlers = new Map();

  constructor(
    count: number,
    private readonly fate: (id: string) => string = () => 'kept',
  ) {
    super();
    for (let index = 0; index < count; index++) this.tell(`b${index}`);
  }

  get = (id: string) => this.boxes.get(id);
  pick = ({ boxes }) => [...this.boxes.values()].filter(({ id }) => boxes?.includes(id) ?? true);
  catchUp = async () => undefined;

  tell(id: string, sources = {}, more = {}) {
    const status = {
      online: true,
      healthy: true,
      problems: [],
      config: { sources, trial_ms: 5000 },
      ...more,
    };
    this.boxes.set(id, { id, status });
    this.emit('change', id, this.get(id));
  }

  async subscribe(filter: string, handle) {
    const pattern = new RegExp(`^${filter.replace('+', '[^/]+')}$`);
    this.handlers.set(pattern, handle);
    for (const [topic, payload] of this.retained)
      if (pattern.test(topic)) handle({ topic, payload, place: 0 });
  }

  async publish(topic: string, payload: Buffer) {
    if (!this.isConnected) throw new Error('The broker is away.');
    if (payload.length > 0) this.retained.set(topic, payload);
    else this.retained.delete(topic);
    for (const [pattern, handle] of this.handlers)
      if (pattern.test(topic)) handle({ topic, payload, place: 0 });
    const [, kind, id, , group] = topic.split('/');
    if (kind !== 'box' || payload.length === 0) return;
    this.given.push(id);
    void new Promise((resolve) => setTimeout(resolve, 1000)).then(() => {
      const state = this.fate(id);
      const source = { text: hashOf(payload), state, reason: 'Why\x1b[2J' };
      if (state !== 'silent')
        this.tell(
          id,
          { [group ? `group/${group}` : 'box']: source },
          { online: state !== 'offline' },
        );
    });
  }

  async roll(options = {}) {
    const outcome = rollOut(this, this, {
      target: { kind: 'group', name: 'a' },
      text: TEXT,
      ...options,
    });
    outcome.catch(() => undefined);
    await vi.runAllTimersAsync();
    return outcome;
  }
}

test('1,000 boxes get the text in stages, and then only their group has it', async () => {
  const fleet = new Fleet(1000, (id) => (id.endsWith('99') ? 'offline' : 'kept'));
  const lines = [];
  const view = new ProgressView({ write: (line) => lines.push(line) });
  const outcome = await fleet.roll({ onProgress: view.show });
  expect(outcome).toMatchObject({ stopped: undefined, stages: 3, kept: 990, failed: 10 });
  expect([...fleet.retained]).toEqual([[GROUP, TEXT]]);
  expect(lines.slice(0, 2)).toEqual([
    'Stage 1/3: 0 of 1000 kept, 1 trying\n',
    'Stage 2/3: 1 of 1000 kept, 99 trying\n',
  ]);
  expect(lines.length).toBeLessThan(15);
});

test.each(['refused', 'reverted', 'offline', 'silent', 'trying'])(
  'a box that is %s stops its stage, and nothing is left',
  async (state) => {
    const fleet = new Fleet(30, (id) => (id === 'b2' ? state : 'kept'));
    fleet.retained.set(GROUP, NO_SETTINGS);
    const outcome = await fleet.roll();
    expect(outcome).toMatchObject({
      stage: 2,
      failures: [{ id: 'b2', state: state.replace('trying', 'silent') }],
    });
    expect(fleet.given).toEqual(['b0', 'b1', 'b2']);
    expect([...fleet.retained]).toEqual([[GROUP, NO_SETTINGS]]);
    expect(formatOutcome(outcome)).toMatch(/^Stopped at stage 2 of 3[ -~\n]+$/);
  },
);

test('a first stage that has failed whole is never tolerated', async () => {
  const outcome = await new Fleet(9, () => 'reverted').roll({ tolerance: parseAmount('', '5') });
  expect(outcome).toMatchObject({ stage: 1, stopped: 'No box has kept the text.' });
});

test('the boxes that tell the most go first, and those that are away are not asked', async () => {
  const fleet = new Fleet(4);
  fleet.tell('b0', {}, { online: false });
  fleet.tell('b1', {}, { healthy: false });
  fleet.tell('b2', { box: { text: 'own' } });
  fleet.retained.set('mullion/box/b0/config/a', NO_SETTINGS);
  expect(await fleet.roll()).toMatchObject({ kept: 3, away: 1, leftovers: 1 });
  expect([fleet.given, [...fleet.retained.keys()]]).toEqual([['b3', 'b2', 'b1'], [GROUP]]);
  await expect(new Fleet(0).roll()).rejects.toThrow('No box of a is online');
});

test('a text that a box has reverted is changed, so that it is tried again', async () => {
  const fleet = new Fleet(1);
  fleet.tell('b0', { 'group/a': { text: hashOf(TEXT), state: 'reverted' } });
  expect(await fleet.roll()).toMatchObject({ kept: 1 });
  expect(String(fleet.retained.get(GROUP))).toMatch(/^audio.volume = 1\n# Tried again/);
});

test('Ctrl-C and a broker that goes away take the text back, and a second rollout keeps its own', async () => {
  const stop = new AbortController();
  const cases = {
    interrupted: () => stop.abort(),
    'went away'(fleet) {
      fleet.isConnected = false;
      fleet.emit('disconnected');
      setTimeout(() => Object.assign(fleet, { isConnected: true }).emit('connected'), 9000);
    },
    'taken over': (fleet) => fleet.publish('mullion/box/b0/config/a', NO_SETTINGS),
  };
  for (const [why, act] of Object.entries(cases)) {
    const fleet = new Fleet(20);
    setTimeout(() => act(fleet), 1500);
    const { stopped } = await fleet.roll({
      signal: why === 'interrupted' ? stop.signal : undefined,
    });
    expect(stopped).toContain(why);
    expect([...fleet.retained.values()]).toEqual(why === 'taken over' ? [NO_SETTINGS] : []);
  }
});

test("a box's own text is put back if it does not keep the new one", async () => {
  const fates = ['kept', 'reverted'];
  const fleet = new Fleet(2, () => fates.shift());
  const target = { kind: 'box', name: 'b1' };
  expect(await fleet.roll({ target })).toMatchObject({ stopped: undefined, kept: 1 });
  expect(await fleet.roll({ target, text: NO_SETTINGS })).toMatchObject({ failed: 1 });
  expect([...fleet.retained]).toEqual([['mullion/box/b1/config', TEXT]]);
});

test.each([
  ['password = hunter2', /^a, line 1, column \d+: (?!.*hunter2)/s],
  ['fleet.id = "a"', /has \[fleet\]/],
  [' \n', /is empty/],
  [Buffer.from('\ufeff#', 'utf16le'), /not UTF-8/],
  ['#'.repeat(MAX_TEXT_BYTES + 1), /more than/],
])('a text is refused before it is published: %#', (text, why) => {
  expect(() => checkText('a', Buffer.from(text))).toThrow(why);
});

test('stages grow, and end with all', () => {
  expect(stageEnds(parseStages('1, 2.5%,50'), 1000)).toEqual([1, 25, 50, 1000]);
  for (const typed of ['', '101%', '-1', '1.5', 'a'])
    expect(() => parseStages(typed)).toThrow('--stages takes');
  const amount = fc.record({ value: fc.nat(100), isPercent: fc.boolean() });
  const holds = (stages, total) => {
    const ends = stageEnds(stages, total);
    return ends.at(-1) === total && ends.every((end, index) => end > (ends[index - 1] ?? 0));
  };
  fc.assert(fc.property(fc.array(amount), fc.integer({ min: 1, max: 500 }), holds), { seed: 1 });
});

test("a box that cannot read its group's topic is named, and so is a text with no effect", async () => {
  const fleet = new Fleet(3);
  const kept = { text: hashOf(TEXT), state: 'kept' };
  const publish = fleet.publish.bind(fleet);
  fleet.publish = async (topic, payload) => {
    const [, kind, id] = topic.split('/');
    if (kind === 'group') return publish(topic, payload);
    const atEnd = id === 'b1' ? {} : { 'group/a': kept };
    const sources = payload.length > 0 ? { 'group/a': { ...kept, staged: true } } : atEnd;
    setTimeout(() => fleet.tell(id, sources), 100);
  };
  const outcome = await fleet.roll();
  expect(outcome).toMatchObject({ kept: 2, failures: [{ id: 'b1', state: 'dropped' }] });
  expect(formatOutcome(outcome)).toMatch(/changed no setting.*dropped: b1: .*ACL/s);
});
