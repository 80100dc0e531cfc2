import { closeSync, openSync, readFileSync, readSync } from 'node:fs';
import { relative } from 'node:path';
import { filesIn } from './files.ts';
import { ARCHES, TARGETS, type Arch } from './target.ts';

const ELF = '\x7fELF';
const STATIC_LIBRARY = '!<arch>\n';
const MACHINE_OFFSET = 18;
/** Mach-O's and Windows' first bytes. */
const OTHER_SYSTEMS = ['\xcf\xfa\xed\xfe', '\xca\xfe\xba\xbe', 'MZ\x90\x00', 'MZx\x00'];

function headOf(file: string): Buffer {
  const head = Buffer.alloc(MACHINE_OFFSET + 2);
  const descriptor = openSync(file, 'r');
  readSync(descriptor, head);
  closeSync(descriptor);
  return head;
}

const startsWith = (bytes: Buffer, magic: string): boolean =>
  bytes.toString('latin1', 0, magic.length) === magic;

export const isElf = (file: string): boolean => startsWith(headOf(file), ELF);

/** What a program or a library was built for. Undefined for any other file. */
export function archOf(file: string): string | undefined {
  let head = headOf(file);
  if (OTHER_SYSTEMS.some((magic) => startsWith(head, magic))) return 'another system';
  if (startsWith(head, STATIC_LIBRARY)) {
    const members = readFileSync(file);
    head = members.subarray(members.indexOf(ELF, 0, 'latin1'));
  }
  if (!startsWith(head, ELF)) return undefined;
  const machine = head.readUInt16LE(MACHINE_OFFSET);
  return ARCHES.find((arch) => TARGETS[arch].elfMachine === machine) ?? `ELF machine ${machine}`;
}

export function requireArch(folder: string, arch: Arch, title: string): void {
  const strangers = filesIn(folder).flatMap((file) => {
    const found = archOf(file) ?? arch;
    return found === arch ? [] : [`\n  ${relative(folder, file)} is for ${found}`];
  });
  if (strangers.length > 0) {
    throw new Error(`the target is ${arch}, but in ${title}:${strangers.join('')}`);
  }
}

/** The highest number that the pattern's group finds among a binary's strings, or 0. */
const highestIn = (file: string, pattern: RegExp): number =>
  Math.max(0, ...[...readFileSync(file, 'latin1').matchAll(pattern)].map(([, n]) => Number(n)));

/** The N of the glibc 2.N that a binary needs. */
export const glibcOf = (file: string): number => highestIn(file, /\0GLIBC_2\.(\d+)/g);

export const westonOf = (shell: string): number => highestIn(shell, /\0libweston-(\d+)\.so/g);
