// The box of scripts/setup/box.sh in QEMU, with its screen, its keyboard and its USB ports.
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { connect, type Socket } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { ROOT } from '../../scripts/launch.ts';
import { Sequence } from '../../src/common/waiting.ts';
import { expect, SCREEN } from '../support/fixtures.ts';
import { field, RED, solid } from '../support/pages.ts';
import { Picture } from '../support/picture.ts';
import { splashPicture } from '../support/splash.ts';
import { Guest, KERNEL_FLAGS, quoted } from './guest.ts';
import { succeed } from './package-support.ts';

export const BOX = '/var/cache/mullion/box';

/** For any one thing to happen, on a host that is slow and busy. */
export const TIMEOUT_MS = 600_000;

export const slowly = <Value>(read: () => Promise<Value>) =>
  expect.poll(read, { intervals: [250, 500, 1000], timeout: TIMEOUT_MS });

/** It is not answered until the test has seen the splash. */
const PORTAL_CGI = `#!/bin/sh
until [ -e /run/portal-is-open ]; do sleep 1; done
printf 'Content-Type: text/html\\r\\n\\r\\n'
cat /mnt/portal.html
`;

function sharePortal(folder: string, page: string) {
  mkdirSync(join(folder, 'shared/cgi-bin'), { recursive: true });
  writeFileSync(join(folder, 'shared/cgi-bin/portal'), PORTAL_CGI, { mode: 0o755 });
  writeFileSync(join(folder, 'shared/portal.html'), page);
  writeFileSync(join(folder, 'shared/splash.png'), splashPicture(SCREEN));
}

/** Installs this checkout's package on the box's disk. */
export const makeImage = () =>
  succeed(['env', '-C', ROOT, 'sh', 'scripts/setup/box.sh', 'image', BOX]);

/** Has BusyBox's init run these commands before Mullion, whose portal then answers at once. */
export function runAtBoot(folder: string, commands: string) {
  mkdirSync(join(folder, 'shared'), { recursive: true });
  writeFileSync(join(folder, 'shared/rc'), `${commands}\ntouch /run/portal-is-open\n`);
}

interface Hardware {
  root?: string;
  data?: string;
  memoryMib?: number;
  screen?: { width: number; height: number };
}

export class Machine extends Guest {
  private monitor?: { socket: Socket; lines: AsyncIterator<string, undefined> };
  private readonly qmpCommands = new Sequence();

  /**
   * The guest sees the folder's `shared` as /mnt. Only a disk that is given can be written: `root`
   * as /dev/vda, and `data` as /dev/vdb.
   */
  constructor(
    private readonly folder: string,
    init: string,
    { root, data, memoryMib = 2048, screen = SCREEN }: Hardware = {},
  ) {
    const flags = `${KERNEL_FLAGS} BOX_INIT=${init}`;
    super([
      ...`-cpu Nehalem -smp 2 -m ${memoryMib}`.split(' '),
      ...['-kernel', `${BOX}/kernel`, '-initrd', `${BOX}/initramfs`, '-append', flags],
      ...['-drive', `format=raw,if=virtio,file=${root ?? `${BOX}/disk,readonly=on`}`],
      ...(data ? ['-drive', `format=raw,if=virtio,file=${data}`] : []),
      ...['-virtfs', `local,path=${folder}/shared,mount_tag=test,security_model=none,readonly=on`],
      ...['-device', `virtio-gpu-pci,xres=${screen.width},yres=${screen.height}`],
      // Without this the machine has a PS/2 mouse from the start.
      ...'-machine pc,i8042=off -device virtio-keyboard-pci -device qemu-xhci'.split(' '),
      ...['-qmp', `unix:${folder}/monitor,server=on,wait=off`],
      ...['-serial', `file:${folder}/console`],
    ]);
  }

  override async boot(portal = solid(RED, field(''))) {
    sharePortal(this.folder, portal);
    await super.boot();
    const socket = connect(join(this.folder, 'monitor'));
    await once(socket, 'connect');
    const lines = createInterface(socket).on('error', () => undefined);
    this.monitor = { socket, lines: lines[Symbol.asyncIterator]() };
    await this.execute('qmp_capabilities');
    return this;
  }

  /** Through the C library. */
  call(...words: (string | number)[]) {
    const command = ['testApiClient', ...words].map((word) => quoted(String(word))).join(' ');
    return this.run(`RPCZ_TIMEOUT=${TIMEOUT_MS} ${command}`);
  }

  /** What QEMU's display shows. */
  async picture() {
    // A PPM file, since a PNG at each poll would take a tenth of a core from the guest.
    const filename = join(this.folder, 'screen.ppm');
    await this.execute('screendump', { filename });
    const file = readFileSync(filename);
    const [width, height] = file.toString('latin1', 3, 20).split(/\s/).map(Number);
    const data = Buffer.alloc(width * height * 4, 255);
    for (let from = file.length - width * height * 3, to = 0; from < file.length; to++)
      for (let channel = 0; channel < 3; channel++) data[to++] = file[from++];
    return new Picture(file, { width, height, data });
  }

  async shows(colour: string, rectangle: object | undefined) {
    await slowly(async () => (await this.picture()).boundsOf(colour)).toEqual(rectangle);
  }

  async plugMouse() {
    await this.execute('device_add', { driver: 'usb-mouse', id: 'mouse' });
  }

  async moveMouseBy(x: number, y: number) {
    const events = Object.entries({ x, y }).map(([axis, value]) => ({
      type: 'rel',
      data: { axis, value },
    }));
    await this.execute('input-send-event', { events });
  }

  async click() {
    for (const down of [true, false]) {
      const events = [{ type: 'btn', data: { button: 'left', down } }];
      await this.execute('input-send-event', { events });
    }
  }

  /** Takes QEMU's names for keys that are held together. */
  async key(...names: string[]) {
    const event = (down: boolean) => (data: string) => ({
      type: 'key',
      data: { key: { type: 'qcode', data }, down },
    });
    const events = [...names.map(event(true)), ...names.toReversed().map(event(false))];
    await this.execute('input-send-event', { events });
  }

  override async stop() {
    this.monitor?.socket.destroy();
    await super.stop();
  }

  private execute(execute: string, args = {}) {
    return this.qmpCommands.run(async () => {
      const { socket, lines } = this.monitor!;
      socket.write(`${JSON.stringify({ execute, arguments: args })}\n`);
      for (;;) {
        const { value: line } = await lines.next();
        if (line === undefined) throw new Error('QEMU has ended.');
        const answer = JSON.parse(line);
        if (answer.error) throw new Error(`${execute}: ${answer.error.desc}`);
        if (answer.return) return;
      }
    });
  }
}
