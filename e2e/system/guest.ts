// A virtual machine with no network: by default, the one with simulated radios.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { Sequence } from '../../src/common/waiting.ts';
import { expect } from '../support/fixtures.ts';

/** Where scripts/setup/miracast-rigs.sh has unpacked them. */
export const RIGS = '/var/cache/mullion/miracast';

export const quoted = (word: string) => `'${word.replaceAll("'", `'\\''`)}'`;

/** Most spare QEMU work: with fixed addresses it translates a program once, and it clears less memory. */
export const KERNEL_FLAGS = [
  'console=ttyS0 quiet panic=-1 mitigations=off no_timer_check',
  'norandmaps init_on_alloc=0 transparent_hugepage=never audit=0 cryptomgr.notests nowatchdog',
].join(' ');

const WITH_RADIOS = [
  ...['-m', '1024', '-kernel', `${RIGS}/kernel`, '-initrd', `${RIGS}/initramfs`],
  ...['-append', KERNEL_FLAGS],
  ...['-virtfs', 'local,path=/,mount_tag=host,security_model=none,readonly=on,multidevs=remap'],
  ...['-serial', 'null'],
];

export class Guest {
  private readonly qemu;
  private readonly lines;
  private readonly commands = new Sequence();

  /** Takes QEMU's flags, with the first serial port. The second is the shell's. */
  constructor(machine = WITH_RADIOS) {
    this.qemu = spawn(
      'qemu-system-x86_64',
      [
        // Always emulated, so that it runs alike on every machine.
        ...'-accel tcg -nodefaults -nic none -display none -no-reboot'.split(' '),
        ...machine,
        ...'-chardev stdio,id=shell,signal=off -serial chardev:shell'.split(' '),
      ],
      { stdio: ['pipe', 'pipe', 'inherit'] },
    );
    this.lines = createInterface(this.qemu.stdout)[Symbol.asyncIterator]();
  }

  async boot() {
    expect((await this.lines.next()).value).toBe('up');
    return this;
  }

  /** Runs it in the guest's one shell, which keeps its variables and its jobs. */
  try(command: string) {
    return this.commands.run(async () => {
      this.qemu.stdin.write(`${command.replace(/\n\s*/g, ' ')}\n`);
      let output = '';
      for (;;) {
        const { value: line, done } = await this.lines.next();
        if (done) throw new Error(`The guest has ended, after: ${output}`);
        if (/^done \d+$/.test(line))
          return { status: Number(line.slice(5)), output: output.trim() };
        output += `${line}\n`;
      }
    });
  }

  async run(command: string) {
    const { status, output } = await this.try(command);
    if (status !== 0) throw new Error(`${command} gave ${status}: ${output}`);
    return output;
  }

  /** Like `eventually`, at the pace of an emulated machine. */
  poll(command: string) {
    const read = async () => (await this.try(command)).output;
    return expect.poll(read, { intervals: [200], timeout: 60_000, message: command });
  }

  async stop() {
    if (this.qemu.kill('SIGKILL')) await once(this.qemu, 'exit');
  }
}
