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
import { RED, solid } from './support/pages.ts';
import { run } from './support/processes.ts';
import { CALLS, onTheWire, SPECS, VARIANTS } from './support/sample-calls.ts';

/** Undefined for a request that the HTTP API refuses for its types, and so never sends. */
function wanted({ spec, request }) {
  try {
    return onTheWire(spec, request);
  } catch {
    return undefined;
  }
}

const ALL = [...CALLS, ...VARIANTS];
/** A command line costs more, and treats all calls alike: each kind of argument and value will do. */
const SOME = [
  ...CALLS,
  ...new Map(
    VARIANTS.map((call) => {
      const kinds = call.spec.parameters.flatMap(({ name, type, optional }) => {
        const value = JSON.stringify(call.request[name]);
        return /^(-1|0|""|\[\]|false|1\.5)$|1,x=2/.test(value) ? [type, optional, value] : [];
      });
      return [kinds.join(), call];
    }),
  ).values(),
];

test('TypeScript', async () => {
  using recorder = await recordCalls();
  const mullion = new MullionClient({ endpoint: recorder.endpoint });
  const blocks = ALL.map(
    ({ spec, request }) => `try { ${asTypeScript(spec, request)} } catch { refused++ }`,
  );
  const script = `export default async (mullion) => { let refused = 0; ${blocks.join('\n')} return refused }`;
  const { default: snippets } = await import(`data:text/javascript,${encodeURIComponent(script)}`);
  const refused = await snippets(mullion).finally(() => mullion.close());
  expect(recorder.calls).toEqual(ALL.map(wanted).filter(Boolean));
  expect(refused).toBe(ALL.length - recorder.calls.length);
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
  const lines = SOME.map(({ spec, request }) => asMullionctl(spec, request));
  const printWords = `mullionctl() { printf '%s\\0' '' mullionctl "$@"; }`;
  const words = await program('sh', ['-ec', [printWords, ...lines].join('\n')]).result();
  const args = ['-e', IN_ONE_PROCESS, `${ROOT}build/app/mullionctl.cjs`];
  const env = { RPCZ_CHANNEL: recorder.endpoint };
  const ended = await program(process.execPath, args, env).result(words.stdout);
  expect(ended).toMatchObject({ status: 0, stderr: '' });
  expect(recorder.calls).toEqual(SOME.map(wanted).filter(Boolean));
});

test('curl', async ({ program, site }) => {
  const calls = [];
  for (const spec of SPECS) {
    site.route(`/api/${spec.name}`, async (request, response) => {
      const body = Buffer.from(await text(request));
      try {
        calls.push(onTheWire(spec, parseJsonRequest(spec, body)));
      } catch {
        calls.push(undefined);
      }
      response.end();
    });
  }
  const lines = SOME.map(({ spec, request }) => asCurl(spec, request, site.url('/api')));
  await program('sh', ['-ec', lines.join('\n')], { TOKEN: 'secret', no_proxy: '*' }).result();
  expect(calls).toEqual(SOME.map(wanted));
  expect(site.headers.get('/api/getScene')!.authorization).toBe('Bearer secret');
});

/** Runs each snippet as a block of one program, and returns its last call's message. */
async function runC(folder: string, endpoint: string, calls) {
  const blocks = calls.map(
    ({ spec, request }) => `{\n${asC(spec, request)}\n}\nputs(wbLastError());`,
  );
  writeFileSync(
    `${folder}/snippets.c`,
    `#include <math.h>\n#include <stdio.h>\n#include <stdlib.h>\n#include <webBrowserApi.h>
    void onEvent(const struct wbEvent *event, void *user) { (void)event; (void)user; }
    int main(void) {\n${blocks.join('\n')}\n}\n`,
  );
  const library = `${ROOT}build/native/client`;
  const flags = `-std=c11 -Wall -Wextra -Werror -I${ROOT}native/client/include -I${library} -L${library}`;
  const files = [`${folder}/snippets.c`, '-o', `${folder}/snippets`, '-lwebbrowserapi'];
  expect(await run('cc', [...flags.split(' '), ...files])).toMatchObject({ status: 0, stderr: '' });
  const env = { RPCZ_CHANNEL: endpoint, LD_LIBRARY_PATH: library };
  const { status, stdout } = await run(`${folder}/snippets`, [], env);
  expect(status).toBe(0);
  return stdout.split('\n').slice(0, -1);
}

/** The library makes these calls for a subscription of its own. */
const isOfSubscription = ({ spec }) => /subscribe|register|pollEvents/.test(spec.name);
const isUnsent = ({ spec, request }) => asC(spec, request).startsWith('/* Mullion refuses');

/** The values that mean the same as leaving an argument out, and that C treats so. */
const WIDGET = { visible: true, layer: 0, focusable: true, tvApp: false };
const DEFAULTS = {
  newWidget: WIDGET,
  newWidgetFullScreen: WIDGET,
  applyScene: { durationMs: 0 },
  setWorkspace: { durationMs: 0 },
  sendKeyEvent: { action: 'press' },
  interceptKeys: { releases: false },
  notifyEvent: { details: '{}' },
  setVideoState: { ended: false, looped: false, released: false, seekId: -1 },
};

test('C', async ({ folder }) => {
  const calls = ALL.filter((call) => !isOfSubscription(call));
  using recorder = await recordCalls();
  const messages = await runC(folder, recorder.endpoint, calls);
  expect(messages.filter((message) => message !== '')).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/^action /),
      expect.stringMatching(/^modifiers /),
    ]),
  );
  // As an unsigned long, -1 is the largest number, which is out of every range too.
  const plain = ([name, request]) =>
    JSON.parse(
      JSON.stringify([name, { ...DEFAULTS[name], ...request }], (_key, value) =>
        value === 2 ** 63 ? -1 : value === Infinity ? 'Infinity' : value,
      ),
    );
  const sent = calls.filter((call) => !isUnsent(call));
  expect(recorder.calls.map(plain)).toEqual(sent.map(wanted).map(plain));
});

test("a real box takes C's subscriptions, and refuses all that C cannot send", async ({
  start,
  folder,
}) => {
  const box = await start();
  const calls = CALLS.filter(isOfSubscription).map(({ spec, request }) => ({
    spec,
    request: spec.name === 'pollEvents' ? { ...request, timeoutMs: 0 } : request,
  }));
  expect(await runC(folder, box.ready.endpoint, calls)).toEqual(calls.map(() => ''));

  const id = await box.open(solid(RED));
  const { subscriberId } = await box.client.subscribeToEventService({ rpczUrl: '' });
  const valid = { id, subscriberId, url: 'about:blank', key: 'a', script: '1' };
  for (const { spec, request } of VARIANTS.filter((call) => isUnsent(call) && wanted(call))) {
    const [, culprit] = /refuses this (\w+)/.exec(asC(spec, request))!;
    const mended = Object.entries(request).map(([name, value]) => [
      name,
      name === culprit ? value : (valid[name] ?? value),
    ]);
    await expect(
      box.client[spec.name](Object.fromEntries(mended)),
      `${spec.name} ${culprit}`,
    ).rejects.toThrow(culprit);
  }
});
