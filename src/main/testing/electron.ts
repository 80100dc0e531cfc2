// What unit tests get for `electron`. vitest.config.ts has the alias.
import { EventEmitter } from 'node:events';
import { vi } from 'vitest';

export const app = Object.assign(new EventEmitter(), {
  getAppMetrics: () => [],
  getVersion: () => '1.2.3',
});
export const ipcMain = new EventEmitter();

export const session = {
  fromPartition: (partition: string) =>
    Object.assign(new EventEmitter(), {
      partition,
      setPermissionRequestHandler: vi.fn(),
      setPermissionCheckHandler: vi.fn(),
      setSpellCheckerLanguages: vi.fn(),
      setSpellCheckerEnabled: vi.fn(),
      webRequest: { onBeforeRequest: vi.fn(), onHeadersReceived: vi.fn() },
    }),
};
