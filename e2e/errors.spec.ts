// A refusal's code and message reach the client. core/calls/refusals.test.ts has the tables.
import { callSpecs } from '../src/common/calls.ts';
import { expect, test } from './support/fixtures.ts';
import { field, RED, solid } from './support/pages.ts';

const MIB = 1024 * 1024;
const SAMPLES = { int64: 1, double: 1, bool: true, string: 'a', bytes: 'a' };

test("every call that takes an id, a feature's too, refuses one that is not open", async ({
  box,
}) => {
  const open = await box.open(solid(RED));
  const specs = [...callSpecs.values()].filter(({ parameters }) => parameters[0]?.name === 'id');
  expect(specs.length).toBeGreaterThan(10);
  for (const { name, parameters } of specs) {
    const required = parameters.filter(({ optional, repeated }) => !optional && !repeated);
    const sample = Object.fromEntries(required.map(({ name, type }) => [name, SAMPLES[type]]));
    // Cut to 32 bits, this would be the open one.
    const id = 2 ** 32 + open;
    await box.answers(name, { ...sample, id }, 'ERR_INVALID_ID', /^id .* the open ones are/);
  }
});

test('a wrong argument of each type arrives as it was sent, and reaches no page', async ({
  box,
}) => {
  const id = await box.open(solid(RED, field()));
  const moved = { id, x: 5 };
  for (const [name, request, code, message] of [
    ['setOpacity', { id }, 'ERR_NULL_POINTER', /^opacity is missing/],
    ['setVisibility', { id }, 'ERR_NULL_POINTER', /^visible is missing/],
    ['setURL', { id }, 'ERR_NULL_POINTER', /^url is missing/],
    ['setURL', { id, url: '' }, 'ERR_INVALID_URL', /^url /],
    ['setOpacity', { id, opacity: -(2 ** 62) }, 'ERR_INVALID_OPACITY', /^opacity/],
    ['setCursorAbsolute', { x: 2 ** 32 + 5, y: 0 }, 'ERR_INVALID_COORDINATES', /^x must/],
    ['sendKey', { key: 256 + 0x61 }, 'ERR_INVALID_KEY', /^key /],
    ['sendUTF8Char', { utf8Char: Uint8Array.of(0xe9) }, 'ERR_VALUE_OUTOFRANGE', /valid UTF-8/],
    ['applyScene', { changes: [moved, { x: 1 }] }, 'ERR_NULL_POINTER', /\[1\]: id is missing/],
    ['applyScene', { changes: [moved, { id, scale: NaN }] }, 'ERR_VALUE_OUTOFRANGE', /not NaN/],
  ] as const)
    await box.answers(name, request, code, message);
  expect(await box.events(id, 'keydown', 'keyup')).toEqual([]);
});

test('the longest text and the longest URL work, and one byte more is refused', async ({ box }) => {
  const id = await box.open(solid(RED));
  const script = '1'.padEnd(MIB);
  expect(await box.evaluate(id, script)).toBe(1);
  await box.answers('evaluate', { id, script: `${script} ` }, 'ERR_VALUE_OUTOFRANGE', /text_bytes/);

  const url = 'data:text/html,<!--'.padEnd(2 * MIB, 'a');
  await box.answers('setURL', { id, url: `${url}a` }, 'ERR_INVALID_URL', /^url /);
  await box.client.setURL({ id, url });
  await box.loaded(id);
});
