import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isKeyName } from '../../../core/input/key-arguments.ts';
import { pass, useFakeTime } from '../../../testing/time-and-log.ts';
import { HeldKey, KEYS } from './keys.ts';
import { PlaybackDevice } from './playback-device.ts';

/** A box at the TV's second input, with the logical address 4. Messages are in hex. */
function joined({ isSelected = true, isOn = true } = {}) {
  useFakeTime();
  const acts: string[] = [];
  const device = new PlaybackDevice(
    {
      isOn: () => isOn,
      setPower: (on) => acts.push(on ? 'on' : 'off'),
      noteTv: (state) => acts.push(state),
      send: (message) => acts.push(Buffer.from(message).toString('hex')),
      key: new HeldKey((key, action) => acts.push(`${key}-${action}`)),
    },
    isSelected,
  );
  device.setAddress(0x2000, 4);
  const take = () => acts.splice(0).join(' ');
  const hear = (messages: string) => {
    for (const message of messages.split(' ')) device.receive([...Buffer.from(message, 'hex')]);
    return take();
  };
  return { device, take, hear };
}

test.each([
  ["the TV's standby", {}, '0f36', 'standby'],
  ['its choice of our input', { isSelected: false }, '0f862000', '4f822000 selected on'],
  ['its change to our input', { isSelected: false }, '0f8010002000', '4f822000 selected on'],
  ['its change to another', {}, '0f8020001000 0f861000', 'deselected'],
  ['another source', {}, '8f821000 0f85', 'deselected'],
  ['the question who is shown', {}, '0f85', '4f822000'],
  ['the same while the screen is off', { isOn: false }, '0f85', ''],
  ['the question of power', { isOn: false }, '048f', '409001'],
  ['the question of a menu', {}, '048d02', '408e00'],
  ['the functions on and off', {}, '04446d 04446c', 'on off'],
  ['what we lack', {}, '041a01', '40001a00'],
  ['the same, to all or from nobody', {}, '0f87000000 f41a01', ''],
  ['a poll, a refusal, and messages that are cut off', {}, '04 04003600 0f82 0f8020 0444', ''],
])('%s is answered', (_name, state, messages, acts) => {
  expect(joined(state).hear(messages)).toBe(acts);
});

test('a TV that looks unplugged is woken, and gets the input once it gives an address', () => {
  const { device, take } = joined({ isSelected: false });
  device.setAddress(0xffff, 15);
  device.show();
  expect(take()).toBe('f004');
  device.setAddress(0x3000, 8);
  expect(take()).toBe('8004 8f823000 selected');
  device.setAddress(0xffff, 15);
  device.setAddress(0x3000, 8);
  expect(take()).toBe('');
});

test('only a TV that shows the box is sent to standby', () => {
  const { device, take, hear } = joined();
  device.standBy();
  expect(take()).toBe('4036');
  hear('0f861000');
  device.standBy();
  expect(take()).toBe('');
});

test('a button repeats, and is released when told, by the next, or in time', async () => {
  const { hear, take } = joined();
  expect(hear('044401 044401 0445 0445')).toBe('ArrowUp-down ArrowUp-down ArrowUp-up');
  expect(hear('044400 044425')).toBe('Enter-down Enter-up 5-down');
  await pass(550);
  expect(take()).toBe('5-up');
  expect(Object.values(KEYS).filter((name) => !isKeyName(name))).toEqual([]);
});

test('no message makes it throw, or send what is no message from its own address', () => {
  const { hear } = joined();
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 1, maxLength: 16 }), (bytes) => {
      const acts = hear(Buffer.from(bytes).toString('hex')).split(' ');
      for (const sent of acts.filter((act) => /^[\da-f]+$/.test(act)))
        expect(sent).toMatch(/^4.(..){1,3}$/);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
