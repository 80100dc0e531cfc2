// Faults within the main process, put into a copy of it as ZeroMQ's addon is loaded.
import { cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../scripts/launch.ts';
import { MullionClient } from '../src/client/index.ts';
import { eventually, expect, test } from './support/fixtures.ts';

/** In the copy, a method fails once after its work when a file such as `Router.close` is there. */
function copyWithFaults(folder: string) {
  for (const path of ['bin', 'build/app'])
    cpSync(ROOT + path, join(folder, path), { recursive: true });
  for (const path of ['node_modules', 'build/electron', 'build/native'])
    symlinkSync(ROOT + path, join(folder, path));
  const entry = join(folder, 'build/app/main.cjs');
  writeFileSync(
    entry,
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
    }
    ${readFileSync(entry, 'utf8')}`,
  );
  return [join(folder, 'bin/mullion')] as const;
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
