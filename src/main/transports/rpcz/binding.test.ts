import { expect, test } from 'vitest';
import { planBinding } from './binding.ts';

const NO_KEYS = { secret_key_file: '', client_keys: [] };

test.each([
  'tcp://127.0.0.1:1',
  'tcp://127.9.9.9:1',
  'tcp://localhost:1',
  'tcp://[::1]:1',
  'tcp://lo:1',
])('%s is loopback, and admits loopback alone', async (bind) => {
  const { admits } = await planBinding({ ...NO_KEYS, bind, allow: [] });
  expect(['127.0.0.1', '::1', '192.0.2.1', ''].map(admits)).toEqual([true, true, false, false]);
});

test.each(['tcp://*:1', 'tcp://0.0.0.0:1', 'tcp://[::]:1', 'tcp://eth0:1', 'tcp://192.0.2.1:1'])(
  '%s needs rpc.allow',
  async (bind) => {
    await expect(planBinding({ ...NO_KEYS, bind, allow: [] })).rejects.toThrow('rpc.allow');
    const { admits } = await planBinding({
      ...NO_KEYS,
      bind,
      allow: ['192.0.2.0/25', '2001:db8::/32'],
    });
    const peers = ['192.0.2.7', '::ffff:192.0.2.7', '2001:db8::1', '192.0.2.128', '127.0.0.1'];
    expect(peers.map(admits)).toEqual([true, true, true, false, false]);
  },
);

test('an ipc path that holds a file is not taken', async () => {
  await expect(
    planBinding({ ...NO_KEYS, bind: `ipc://${import.meta.filename}`, allow: [] }),
  ).rejects.toThrow('no socket');
});
