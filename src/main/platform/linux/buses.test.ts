import { expect, onTestFinished, test, vi } from 'vitest';
import { helperEnvironment } from './buses.ts';

test.each([
  ['unix:path=/run/own-bus', 'unix:path=/run/own-bus'],
  ['', undefined],
])("a helper gets the system's bus that the browser lacks: '%s'", (given, address) => {
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('DBUS_SYSTEM_BUS_ADDRESS', 'disabled:');
  vi.stubEnv('MULLION_SYSTEM_BUS', given);
  expect(helperEnvironment().DBUS_SYSTEM_BUS_ADDRESS).toBe(address);
});
