// Runs native/client/tests, each against a Mullion of its own.
import { readdirSync, readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { ROOT } from '../scripts/launch.ts';
import { clientProgram, TSAN_OPTIONS, type Sanitizer } from './support/c-client.ts';
import { freeEndpoint } from './support/free-endpoint.ts';
import { expect, test } from './support/fixtures.ts';
import { descendantsOf } from './support/processes.ts';

const FOLDER = `${ROOT}native/client/tests`;
const NEEDS_NO_MULLION = /^(details_|codes_)/;

const namesIn = (file: string) =>
  [...readFileSync(`${FOLDER}/${file}`, 'utf8').matchAll(/^TEST\((\w+)\)/gm)].map(
    ([, name]) => name,
  );

const browserOf = (launcher) =>
  descendantsOf(launcher.process.pid).find(({ name }) => name === 'electron')!.pid;

function addTest(name: string, sanitizer: Sanitizer) {
  test(`${name.replaceAll('_', ' ')} (${sanitizer} sanitizer)`, async ({
    launch,
    program,
    folder,
  }) => {
    const endpoint = `ipc://${folder}/rpc`;
    const startMullion = () => launch(['--bind', endpoint]);
    let mullion = NEEDS_NO_MULLION.test(name) ? undefined : startMullion();
    await mullion?.ready;

    const env = { TSAN_OPTIONS, RPCZ_CHANNEL: endpoint, FREE_ENDPOINT: await freeEndpoint() };
    const run = program(...clientProgram('tests/client-tests', [name], sanitizer), env);
    for await (const request of createInterface(run.child.stdout)) {
      const [action, meanwhile] = request.split(' ');
      if (meanwhile) run.child.stdin.write('\n');
      if (action === 'start') await (mullion = startMullion()).ready;
      if (action === 'kill') process.kill(browserOf(mullion), 'SIGKILL');
      if (action !== 'start') await mullion!.stop();
      if (!meanwhile) run.child.stdin.write('\n');
    }
    expect(await run.result()).toMatchObject({ status: 0, stderr: '' });
  });
}

for (const name of readdirSync(FOLDER).flatMap(namesIn)) addTest(name, 'address');
for (const name of namesIn('threads-test.c')) addTest(name, 'thread');
