// Faults within the main process and Electron, put into a copy of Mullion.
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../scripts/launch.ts';
import { MullionClient } from '../src/client/index.ts';
import { copyWith, copyWithStandIn } from './support/altered-copy.ts';
import { eventually, expect, SCREEN, test } from './support/fixtures.ts';
import { RED, solid } from './support/pages.ts';
import { descendantsOf, isRunning } from './support/processes.ts';

/** In the copy, a method fails once after its work when a file such as `Router.close` is there. */
function copyWithFaults(folder: string) {
  return copyWith(
    folder,
    `const { dlopen } = process;
    process.dlopen = (addon, ...rest) => {
      dlopen(addon, ...rest);
      addFaults(addon.exports.Socket.prototype);
    };
    function addFaults({ constructor: Socket, receive, close }) {
      const faulty = (real) => ({ configurable: true, value() {
        const name = /Router|Reply|$/.exec(this.constructor.name) + (real === close ? '.close' : '.receive');
        const failIfAsked = (result) => {
          try { require('node:fs').unlinkSync(${JSON.stringify(folder)} + '/' + name) } catch { return result }
          throw new Error('a fault in ' + name);
        };
        if (real === receive) Object.defineProperty(this.constructor.prototype, 'close', faulty(close));
        const result = real.call(this);
        return result ? result.then(failIfAsked) : failIfAsked();
      } });
      Object.defineProperty(Socket.prototype, 'receive', faulty(receive));
    }`,
  );
}

test('a dead loop restarts the browser, and a failed clean-up step skips no other', async ({
  start,
  folder,
}) => {
  const box = await start([], {
    command: copyWithFaults(folder),
    logs: /a fault in|status 1; starting again/,
  });
  const id = await box.open('<p>');
  const callAnew = async () => {
    const client = new MullionClient({ endpoint: box.ready.endpoint, connectTimeoutMs: 15_000 });
    const scene = await client.getScene().catch(() => undefined);
    client.close();
    return scene?.windows;
  };

  for (const [fault, loop] of [
    ['Router.receive', 'The RPC server'],
    ['Reply.receive', 'The ZAP handler'],
  ]) {
    const pid = box.pidOf('electron');
    writeFileSync(join(folder, fault), '');
    await eventually(callAnew).toMatchObject([{ id }]);
    expect(box.launcher.output).toContain(`error: ${loop} has stopped: a fault in ${fault}`);
    expect(existsSync(`/proc/${pid}`)).toBe(false);
  }

  // A subscriber that is not closed keeps a ZeroMQ monitor waiting, which aborts the exit.
  const client = new MullionClient({ endpoint: box.ready.endpoint });
  await client.subscribeToEventService({ rpczUrl: `ipc://${folder}/subscriber` });
  client.close();
  writeFileSync(join(folder, 'Router.close'), '');
  await box.launcher.stop();
  expect(box.launcher.output).toContain('A clean-up step has failed: a fault in Router.close');
});

// On losing Weston, the current Electron does what app.exit(0) does.
test('an Electron that exits with 0 by itself comes back with its widgets', async ({
  start,
  folder,
}) => {
  const box = await start([], {
    command: copyWith(folder, `process.on('SIGUSR2', () => require('electron').app.exit(0));`),
    logs: /lost Weston|starting again/,
  });
  const id = await box.open(solid(RED));
  const received = await box.collect('SYSTEM_EV_STARTED', 'WIDGET_EV_CLOSED');
  process.kill(box.pidOf('electron'), 'SIGUSR2');
  await eventually(() => received).toMatchObject([{ name: 'SYSTEM_EV_STARTED', data: 'restored' }]);
  expect(await box.stack()).toEqual([id]);
  await box.shows(RED, SCREEN);
});

for (const [lost, signal, outcome] of [
  ['its connection to Weston', undefined, /status 0; starting again[^]*is ready/],
  ['a Weston that has crashed', 'SIGKILL', /Weston has ended; starting again[^]*is ready/],
  ['a Weston that was closed', 'SIGTERM', /^ended with 0$/],
] as const) {
  test(`an Electron loses ${lost} in its first start, and exits with 0`, async ({
    launch,
    folder,
  }) => {
    const command = copyWithStandIn(
      folder,
      `[ ! -e ${folder}/waits ] || exec ${ROOT}build/electron/electron "$@"
      trap 'exit 0' USR2
      until [ -s "$MULLION_RUN_DIR/display" ]; do sleep 0.01; done
      : >${folder}/waits
      sleep 100 & wait`,
    );
    const launcher = launch([], { command });
    await eventually(() => readdirSync(folder)).toContain('waits');
    const [weston, electron] = ['weston', 'electron'].map(
      (wanted) => descendantsOf(launcher.process.pid!).find(({ name }) => name === wanted)!.pid,
    );
    // The supervisor finds both ended, whichever was first.
    launcher.process.kill('SIGSTOP');
    if (signal) {
      process.kill(weston, signal);
      await eventually(() => isRunning(weston)).toBe(false);
    }
    process.kill(electron, 'SIGUSR2');
    await eventually(() => isRunning(electron)).toBe(false);
    launcher.process.kill('SIGCONT');
    let end = '';
    void launcher.ended.then((status) => (end = `ended with ${status}`));
    await eventually(() => end || launcher.output).toMatch(outcome);
  });
}

test('an Electron that always exits with 0 is a failure, with its cause', async ({
  launch,
  folder,
}) => {
  const launcher = launch([], { command: copyWithStandIn(folder, 'exit 0') });
  expect(await launcher.ended).toBe(1);
  expect(launcher.output).toMatch(/keeps ending before it is ready, last with status 0/);
});
