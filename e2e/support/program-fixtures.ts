import { ROOT } from '../../scripts/launch.ts';
import { test as base, eventually } from './fixtures.ts';

export const test = base.extend({
  /** Starts a Wayland client, and waits until its window is in the scene. */
  client: async ({ program, folder }, use) => {
    await use(async (box, command: string, ...args: unknown[]) => {
      const added = await box.client.subscribe('WIDGET_EV_ADDED');
      const env = {
        WAYLAND_DISPLAY: box.ready.display,
        XDG_RUNTIME_DIR: folder,
        QT_WAYLAND_DISABLE_WINDOWDECORATION: '1',
        PYTHONUTF8: '1',
      };
      const running = program(command, args, env);
      const { details } = await added.waitFor('WIDGET_EV_ADDED');
      await added.close();
      const says = (line: string) => eventually(() => running.lines).toContain(line);
      const sendCommand = async (line: string) => {
        running.stdout = '';
        running.child.stdin.write(`${line}\n`);
        await says(`done ${line.split(' ')[0]}`);
      };
      return Object.assign(running, { id: details.id, details, says, sendCommand });
    });
  },
  qt: async ({ client }, use) => {
    await use((box, ...args) =>
      client(box, '/usr/bin/python3', `${ROOT}e2e/support/qt_program.py`, ...args),
    );
  },
});
