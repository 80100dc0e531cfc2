// What was written for the first release, commit 166fbbc06ef9, or stored by it, goes on working.
// The files in first-release/ were made with that commit, so no history is needed. They never change.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'smol-toml';
import { ROOT } from '../scripts/launch.ts';
import { loadConfig } from '../src/main/app/config/load.ts';
import { describeApi } from './first-release/api.ts';
import { PORTAL, READ, servePortal, VALUE } from './first-release/portal.ts';
import { test } from './support/console.ts';
import { expect } from './support/fixtures.ts';

const recorded = (name: string) => join(import.meta.dirname, 'first-release', name);

function factsIn(lines: string[]) {
  return lines.flatMap((line) => {
    const [, owner, facts] = /^(.*?): (.*)/.exec(line)!;
    return facts.split('; ').map((fact) => `${owner}: ${fact}`);
  });
}

test('its C library, proto, TypeScript client and flags are only added to', ({ folder }) => {
  // The compiler finds the generated part of the C header here.
  process.env.CPATH = `${ROOT}build/native/client`;
  const released = factsIn(readFileSync(recorded('api.txt'), 'utf8').trim().split('\n'));
  const today = new Set(factsIn(describeApi(folder)));
  expect(released.length).toBeGreaterThan(1000);
  // No message's name is on the wire, and an empty request is still a valid one.
  const grown = (fact: string) =>
    fact.replace('deleteUserData(EmptyRequest)', 'deleteUserData(DeleteUserDataRequest)');
  expect(released.filter((fact) => !today.has(grown(fact)))).toEqual([]);
});

test('each of its configuration keys, with those of Miracast, is read as it was', () => {
  const file = recorded('config.toml');
  const written = structuredClone(parse(readFileSync(file, 'utf8')));
  written.rpc.secret_key_file = recorded('keys/box.key');
  expect(structuredClone(loadConfig(file, []))).toMatchObject(written);
});

test('its data folder opens whole, and its routes answer', async ({ startConsole, folder }) => {
  execFileSync('tar', ['-xzf', recorded('data.tar.gz'), '--no-same-owner', '-C', folder]);
  const web = await startConsole([
    '--data-dir',
    join(folder, 'data'),
    ...(await servePortal(folder)),
  ]);
  const kinds = ['cookie', 'localStorage', 'indexedDB', 'blob', 'cache', 'file'];
  expect(await web.box.evaluate(await web.box.open(PORTAL), READ)).toEqual(
    Object.fromEntries(kinds.map((kind) => [kind, VALUE])),
  );

  for (const path of ['/', '/healthz', '/metrics', '/api', '/api/events']) {
    const response = await web.open(path, { headers: web.authorized });
    expect(response.statusCode, path).toBe(200);
    response.destroy();
  }
  expect(await web.call('setOpacity', { id: 1, opacity: 9 })).toMatchObject({
    status: 200,
    code: 0,
  });
  expect(await web.call('getScene')).toMatchObject({ windows: [{ url: PORTAL, opacity: 9 }] });
  expect((await web.view()).socket.readyState).toBe(1);
});
