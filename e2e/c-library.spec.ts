// Runs native/client/tests, against the shared Mullion unless they stop one or name its socket.
import { readdirSync, readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { ROOT } from '../scripts/launch.ts';
import { clientProgram, TSAN_OPTIONS, type Sanitizer } from './support/c-client.ts';
import { freeEndpoint } from './support/free-endpoint.ts';
import { expect, test } from './support/fixtures.ts';
import { descendantsOf } from './support/processes.ts';

const FOLDER = `${ROOT}native/client/tests`;
const NEEDS_NO_MULLION = /^(details_|codes_)/;

const testsIn = (file: string) =>
  [...readFileSync(`${FOLDER}/${file}`, 'utf8').matchAll(/^TEST\((\w+)\)(.*?)^}/gms)].map(
    ([, name, body]) => ({ name, needsOwn: /ask_runner|ipc:\/\/rpc/.test(body) }),
  );

const browserOf = (launcher) =>
  descendantsOf(launcher.process.pid).find(({ name }) => name === 'electron')!.pid;

function addTest({ name, needsOwn }, sanitizer: Sanitizer) {
  const title = `${name.replaceAll('_', ' ')} (${sanitizer} sanitizer)`;
  const begin = async (program, endpoint: string) => {
    const env = { TSAN_OPTIONS, RPCZ_CHANNEL: endpoint, FREE_ENDPOINT: await freeEndpoint() };
    return program(...clientProgram('tests/client-tests', [name], sanitizer), env);
  };
  const passes = async (run) => expect(await run.result()).toMatchObject({ status: 0, stderr: '' });

  if (NEEDS_NO_MULLION.test(name))
    return test(title, async ({ program, folder }) =>
      passes(await begin(program, `ipc://${folder}/rpc`)),
    );
  if (!needsOwn)
    return test(title, async ({ program, box }) =>
      passes(await begin(program, box.ready.endpoint)),
    );

  test(title, async ({ launch, program, folder }) => {
    const endpoint = `ipc://${folder}/rpc`;
    const startMullion = () => launch(['--bind', endpoint]);
    let mullion = startMullion();
    await mullion.ready;

    const run = await begin(program, endpoint);
    for await (const request of createInterface(run.child.stdout)) {
      const [action, meanwhile] = request.split(' ');
      if (meanwhile) run.child.stdin.write('\n');
      if (action === 'start') await (mullion = startMullion()).ready;
      if (action === 'kill') process.kill(browserOf(mullion), 'SIGKILL');
      if (action !== 'start') await mullion.stop();
      if (!meanwhile) run.child.stdin.write('\n');
    }
    await passes(run);
  });
}

for (const one of readdirSync(FOLDER).flatMap(testsIn)) addTest(one, 'address');
for (const one of testsIn('threads-test.c')) addTest(one, 'thread');
