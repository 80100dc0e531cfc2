// What unit tests get for `electron`. vitest.config.ts has the alias.
import { EventEmitter } from 'node:events';
import { vi } from 'vitest';

export const app = Object.assign(new EventEmitter(), {
  getAppMetrics: () => [],
});
export const clipboard = { writeText: vi.fn() };
export const ipcMain = new EventEmitter();
export const webContents = { getAllWebContents: vi.fn(() => []) };

const spies = (names: string) => Object.fromEntries(names.split(' ').map((one) => [one, vi.fn()]));

/** It is in memory, wherever it was asked to be. */
const fromPartition = (partition: string) =>
  Object.assign(new EventEmitter(), {
    partition,
    storagePath: null,
    ...spies('setPermissionRequestHandler setPermissionCheckHandler'),
    ...spies('setSpellCheckerLanguages setSpellCheckerEnabled'),
    ...spies('clearData clearStorageData clearCodeCaches clearAuthCache clearHostResolverCache'),
    ...spies('closeAllConnections setSSLConfig flushStorageData'),
    cookies: spies('flushStore'),
    serviceWorkers: { getAllRunning: () => ({}) },
    webRequest: spies('onBeforeRequest onSendHeaders onHeadersReceived'),
  });

export const session = { fromPartition, fromPath: fromPartition };
