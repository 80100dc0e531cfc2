// The C library as a middleware author gets it: installed, and found with pkg-config.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ROOT } from '../scripts/launch.ts';
import { callSpecs } from '../src/common/calls.ts';
import { Code } from '../src/common/codes.ts';
import { EVENTS } from '../src/common/events.ts';
import { Key } from '../src/common/key-codes.ts';
import { expect, test } from './support/fixtures.ts';
import { run } from './support/processes.ts';

const STRICT = '-Wall -Wextra -Werror -pedantic';
const EXAMPLE = `${ROOT}examples/c/greeter.c`;

let stage: string, libraries: string;

async function sh(script: string) {
  const result = await run('sh', ['-ec', `cd "${stage}"; ${script}`], {
    PKG_CONFIG_PATH: `${libraries}/pkgconfig`,
  });
  expect(result, script).toMatchObject({ status: 0, stderr: '' });
  return result.stdout.trim();
}

const flags = (options = '--cflags --libs') =>
  `$(pkg-config --define-variable=prefix=${stage}/usr/local ${options} webbrowser-api)`;

test.beforeAll(async () => {
  stage = mkdtempSync(join(tmpdir(), 'mullion-install-'));
  await sh(`meson install -C ${ROOT}build/native --no-rebuild --destdir "${stage}"`);
  libraries = dirname(await sh(`find "${stage}" -name libwebbrowserapi.so`));
});

test.afterAll(() => {
  rmSync(stage, { recursive: true });
});

for (const [kind, build] of [
  ['C', () => `cc -std=c11 ${STRICT} ${EXAMPLE} ${flags()}`],
  ['C++', () => `c++ ${STRICT} -x c++ ${EXAMPLE} ${flags()}`],
  [
    'C, linked statically',
    () => `cc ${EXAMPLE} ${flags('--cflags')} ${libraries}/libwebbrowserapi.a -lzmq -lprotobuf-c`,
  ],
] as const) {
  test(`the example, built as ${kind}, waits for LOADED, types and clicks`, async ({
    box,
    program,
  }) => {
    await sh(`${build()} -o greeter`);
    const needed = await sh('readelf -d greeter');
    expect(needed.includes('[libwebbrowserapi.so.1]')).toBe(!kind.includes('static'));
    const env = { RPCZ_CHANNEL: box.ready.endpoint, LD_LIBRARY_PATH: libraries };
    expect(await program(`${stage}/greeter`, [], env).result()).toEqual({
      status: 0,
      stdout: 'Hello, Zoë\n',
      stderr: '',
    });
    const { windows } = await box.client.getScene();
    expect(windows).toMatchObject([{ title: 'Hello, Zoë', x: 100, width: 400 }]);
  });
}

test('both libraries export the header and nothing else, and that has every call', async () => {
  const header = await sh(`cc -E -P ${flags('--cflags')} usr/local/include/webBrowserApi.h`);
  const declared = [...header.slice(header.indexOf('(default)')).matchAll(/^\w[\w *]*?(\w+)\(/gm)]
    .map(([, name]) => name)
    .sort();
  for (const library of [
    `-D ${libraries}/libwebbrowserapi.so`,
    `${libraries}/libwebbrowserapi.a`,
  ]) {
    const exported = await sh(`nm --defined-only --extern-only --just-symbols ${library}`);
    expect(exported.split('\n').sort()).toEqual(declared);
  }

  const prefixed = (name: string) => `wb${name[0].toUpperCase()}${name.slice(1)}`;
  const lacking = [...callSpecs.keys()].filter(
    (name) => !declared.includes(name) && !declared.includes(prefixed(name)),
  );
  expect(lacking).toEqual([]);
  const fixed = readFileSync(`${ROOT}native/client/tests/fixed-api.c`, 'utf8');
  expect(declared.filter((name) => !name.startsWith('wb') && !fixed.includes(` ${name}(`))).toEqual(
    [],
  );
});

test("the headers keep the fixed signatures and numbers, and agree with the proto's", async () => {
  const numbers = [
    ...Object.entries(Code).map(([name, value]) => [`WB_API_${name}`, value]),
    ...Object.entries(Key).flatMap(([name, value]) =>
      value >= 0x80 ? [[`WB_KEY_${name}`, value]] : [],
    ),
    ...EVENTS.flatMap((event) => [
      [event.name, event.eventId],
      [event.categoryName, event.category],
    ]),
  ];
  const checks = numbers.map(([name, value]) => `_Static_assert(${name} == ${value}, "${name}");`);
  writeFileSync(`${stage}/numbers.c`, ['#include <webBrowserApi.h>', ...checks, ''].join('\n'));
  await sh(
    `cc -std=c11 ${STRICT} ${ROOT}native/client/tests/fixed-api.c numbers.c ${flags()} -o fixed`,
  );
  await sh(`LD_LIBRARY_PATH=${libraries} ./fixed`);
  await sh(`cc -std=c89 -Wall -Werror -fsyntax-only usr/local/include/webBrowserApi.h`);
});
