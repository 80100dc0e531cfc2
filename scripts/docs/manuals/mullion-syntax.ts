// The launcher's flags, read from its own --help.
import { execFileSync } from 'node:child_process';
import { SETTINGS } from '../../../src/main/app/config/schema.ts';
import { CHECKS } from '../../../src/selftest/checks/index.ts';
import { USAGE as SELFTEST_USAGE } from '../../../src/selftest/options.ts';
import { ROOT } from '../../launch.ts';
import { HELP, type Choices, type Flag, type Tool } from './syntax.ts';

/** By the flag, or else by its placeholder. */
const CHOICES: Record<string, Choices> = {
  '--backend': ['auto', 'drm', 'wayland', 'x11', 'headless'],
  '--renderer': ['auto', 'gl', 'software'],
  '--size': ['1280x720', '1920x1080', '3840x2160'],
  '--set': [...SETTINGS.keys()].map((key) => `${key}=`),
  FILE: 'file',
  PATH: 'file',
  DIR: 'folder',
};

const helpOf = (...words: string[]): string =>
  execFileSync(`${ROOT}bin/mullion`, [...words, '--help'], { encoding: 'utf8' });

function flagsIn(help: string): Flag[] {
  const entries = help.matchAll(/^ {2}(--[a-z-]+)(?: (\S+))? {2,}(.*(?:\n {3,}\S.*)*)/gm);
  return [...entries].map(([, name = '', value, doc = '']) => ({
    name,
    value,
    choices: CHOICES[name] ?? CHOICES[value ?? ''],
    repeats: name === '--set',
    doc: doc.replace(/\s+/g, ' '),
  }));
}

export function mullionSyntax(): Tool {
  const version = { name: '--version', doc: "Prints Mullion's, Electron's and Weston's versions." };
  return {
    name: 'mullion',
    summary: 'the web shell for set-top boxes and kiosks',
    flags: [...flagsIn(helpOf()), version, HELP],
    operands: [{ name: 'URL' }],
    sharesFlags: false,
    subcommands: [
      {
        name: 'doctor',
        summary: 'Checks this box, and says how to fix what is wrong',
        flags: [...flagsIn(helpOf('doctor')), HELP],
        operands: [],
      },
      {
        name: 'report',
        summary: 'Writes one archive to attach to a bug report, with no secret and no page content',
        flags: [HELP],
        operands: [{ name: 'FILE', choices: 'file' }],
      },
      {
        name: 'selftest',
        summary: "Checks that Mullion works on this box's Electron, Weston and GPU",
        flags: [...flagsIn(SELFTEST_USAGE), HELP],
        operands: [{ name: 'CHECK', choices: CHECKS.map(({ name }) => name), repeats: true }],
      },
    ],
  };
}
