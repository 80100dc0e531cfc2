import { writeFileSync } from 'node:fs';
import { eventually } from './box.ts';
import type { Program } from './processes.ts';

const CONFIG = `<busconfig><listen>unix:path=PATH</listen><policy context="default"><allow user="*"/>
  <allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/></policy></busconfig>`;

/** Starts a D-Bus of the test's own. `env` makes it both the system's and the session's. */
export async function startBus(
  program: (command: string, args: string[]) => Program,
  path: string,
) {
  writeFileSync(`${path}.conf`, CONFIG.replace('PATH', path));
  const daemon = program('dbus-daemon', [`--config-file=${path}.conf`, '--print-address']);
  await eventually(() => daemon.stdout).toContain(path);
  const address = `unix:path=${path}`;
  return { daemon, env: { DBUS_SYSTEM_BUS_ADDRESS: address, DBUS_SESSION_BUS_ADDRESS: address } };
}
