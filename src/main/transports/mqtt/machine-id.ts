import { createHmac } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { StartError } from '../../base/start-error.ts';

const PERMANENT_ADDRESS = '0';

function read(...path: string[]): string {
  try {
    return readFileSync(join(...path), 'latin1').replace(/[\s\0]/g, '');
  } catch {
    return '';
  }
}

function hardwareAddresses(folder: string): string[] {
  try {
    return readdirSync(folder)
      .sort()
      .filter((name) => read(folder, name, 'addr_assign_type') === PERMANENT_ADDRESS)
      .map((name) => read(folder, name, 'address'));
  } catch {
    return [];
  }
}

/** A keyed hash, since the machine's id itself must stay on the box. BusyBox systems have none. */
export function deriveId(root = '/'): string {
  const identity = [
    read(root, 'etc/machine-id'),
    read(root, 'var/lib/dbus/machine-id'),
    read(root, 'proc/device-tree/serial-number'),
    ...hardwareAddresses(join(root, 'sys/class/net')),
  ].find((text) => /[^0:]/.test(text) && text !== 'uninitialized');
  if (identity === undefined)
    throw new StartError('This machine has no id from which to derive fleet.id. Set fleet.id.');
  return `box-${createHmac('sha256', identity).update('mullion fleet').digest('hex').slice(0, 12)}`;
}
