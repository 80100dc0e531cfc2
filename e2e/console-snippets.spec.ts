// The code that the console offers for a call sends that very call, in each language.
import { writeFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { ROOT } from '../scripts/launch.ts';
import { MullionClient } from '../src/client/index.ts';
import { parseJsonRequest } from '../src/main/core/api/json.ts';
import { asC } from '../src/renderer/console/snippets/c.ts';
import { asCurl, asMullionctl } from '../src/renderer/console/snippets/shell.ts';
import { asTypeScript } from '../src/renderer/console/snippets/typescript.ts';
import { recordCalls } from './support/call-recorder.ts';
import { expect, test } from './support/fixtures.ts';
import { run } from './support/processes.ts';
import { CALLS, onTheWire, SPECS } from './support/sample-calls.ts';

const WANTED = CALLS.map(({ spec, request }) => onTheWire(spec, request));

test('TypeScript', async () => {
  using recorder = await recordCalls();
  const mullion = new MullionClient({ endpoint: recorder.endpoint });
  const blocks = CALLS.map(({ spec, request }) => `{ ${asTypeScript(spec, request)} }`);
  const { default: snippets } = await import(
    `data:text/javascript,${encodeURIComponent(`export default async (mullion) => { ${blocks.join('\n')} }`)}`
  );
  await snippets(mullion).finally(() => mullion.close());
  expect(recorder.calls).toEqual(WANTED);
});

/** Runs mullionctl's bundle for each command line of its input, since a process for each is slow. */
const IN_ONE_PROCESS = `(async (bundle) => {
  process.stdout.setMaxListeners(0);
  for (const line of fs.readFileSync(0, 'utf8').split('\\0mullionctl\\0').slice(1)) {
    process.argv = ['node', bundle, ...line.split('\\0').slice(0, -1)];
    delete require.cache[bundle];
    require(bundle);
    await events.once(process, 'beforeExit');
    await timers.promises.setImmediate();
  }
})(process.argv[1])`;

test('mullionctl', async ({ program }) => {
  using recorder = await recordCalls();
  const lines = CALLS.map(({ spec, request }) => asMullionctl(spec, request));
  const printWords = `mullionctl() { printf '%s\\0' '' mullionctl "$@"; }`;
  const words = await program('sh', ['-ec', [printWords, ...lines].join('\n')]).result();
  const args = ['-e', IN_ONE_PROCESS, `${ROOT}build/app/mullionctl.cjs`];
  const env = { RPCZ_CHANNEL: recorder.endpoint };
  const ended = await program(process.execPath, args, env).result(words.stdout);
  expect(ended).toMatchObject({ status: 0, stderr: '' });
  expect(recorder.calls).toEqual(WANTED);
});

test('curl', async ({ program, site }) => {
  const calls = [];
  for (const spec of SPECS) {
    site.route(`/api/${spec.name}`, async (request, response) => {
      calls.push(onTheWire(spec, parseJsonRequest(spec, Buffer.from(await text(request)))));
      response.end();
    });
  }
  const lines = CALLS.map(({ spec, request }) => asCurl(spec, request, site.url('/api')));
  await program('sh', ['-ec', lines.join('\n')], { TOKEN: 'secret', no_proxy: '*' }).result();
  expect(calls).toEqual(WANTED);
  expect(site.headers.get('/api/getScene')!.authorization).toBe('Bearer secret');
});

test('C', async ({ folder }) => {
  // The library fills in the arguments of these, and wants a subscription for the rest to use.
  const ORDER = [
    'subscribeToEventService',
    'registerOnEvent',
    'pollEvents',
    'unregisterEvent',
    'unsubscribeFromEventService',
  ];
  const plain = CALLS.filter(({ spec }) => !ORDER.includes(spec.name));
  const subscription = ORDER.map((name) => CALLS.find(({ spec }) => spec.name === name)!);
  const blocks = [...plain, ...subscription].map(
    ({ spec, request }) => `{\n${asC(spec, request)}\n}`,
  );
  writeFileSync(
    `${folder}/snippets.c`,
    `#include <math.h>\n#include <stdlib.h>\n#include <webBrowserApi.h>
    static void onEvent(const struct wbEvent *event, void *user) { (void)event; (void)user; }
    int main(void) {\n${blocks.join('\n')}\n}\n`,
  );
  const library = `${ROOT}build/native/client`;
  const flags = `-std=c11 -Wall -Wextra -Werror -I${ROOT}native/client/include -I${library} -L${library}`;
  const files = [`${folder}/snippets.c`, '-o', `${folder}/snippets`, '-lwebbrowserapi'];
  expect(await run('cc', [...flags.split(' '), ...files])).toMatchObject({ status: 0, stderr: '' });

  using recorder = await recordCalls();
  await run(`${folder}/snippets`, [], {
    RPCZ_CHANNEL: recorder.endpoint,
    LD_LIBRARY_PATH: library,
  });
  // It may spell out a default.
  expect(recorder.calls.slice(0, plain.length)).toMatchObject(
    plain.map(({ spec, request }) => onTheWire(spec, request)),
  );
  expect([...new Set(recorder.calls.slice(plain.length).map(([name]) => name))]).toEqual(ORDER);
});
