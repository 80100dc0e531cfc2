import { expect, test, vi } from 'vitest';
import { setSessionPreload } from './session-preloads.ts';

const STEPS = [
  ['a', false],
  ['a', true],
  ['b', true],
  ['a', true],
  ['a', false],
] as const;

test('each preload is set once, and leaves the others alone, in either Electron', () => {
  vi.stubGlobal('__dirname', '/app');
  let scripts: { id: string }[] = [];
  const current = {
    getPreloadScripts: () => scripts,
    registerPreloadScript: (script: { id: string }) => scripts.push(script),
    unregisterPreloadScript: (id: string) => (scripts = scripts.filter((one) => one.id !== id)),
  };
  let paths: string[] = [];
  const old = { getPreloads: () => paths, setPreloads: (next: string[]) => (paths = next) };
  const counts = STEPS.map(([id, isSet]) => {
    for (const session of [current, old]) setSessionPreload(session as never, id, isSet);
    return `${scripts.length}${paths.length}`;
  });
  expect(counts).toEqual(['00', '11', '22', '22', '11']);
  expect([scripts[0].id, paths[0]]).toEqual(['b', expect.stringMatching(/\/b\.js$/)]);
});
