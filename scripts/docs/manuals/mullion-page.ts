import { allKeys } from '../../../src/main/app/config/schema.ts';
import { describeValue } from '../settings.ts';
import * as roff from './roff.ts';
import type { Tool } from './syntax.ts';

const { bold, italic, paragraph } = roff;

const settings = (): string[] =>
  allKeys().map(([name, one]) => roff.item(bold(name), `${one.doc} ${describeValue(one)}`));

export function mullionPage(tool: Tool, release: roff.Release): string {
  return roff.page(tool, release, {
    SYNOPSIS: [
      roff.verbatim([
        `${bold('mullion')} [${italic('OPTION')}]... [${italic('URL')}]`,
        `${bold('mullion doctor')} [${italic('OPTION')}]...`,
        `${bold('mullion report')} [${italic('FILE')}]`,
        `${bold('mullion selftest')} [${italic('OPTION')}]... [${italic('CHECK')}]...`,
      ]),
    ],
    DESCRIPTION: [
      paragraph(`Starts Weston with Mullion's shell, then the browser, and shows the URL full screen
        if one is given. Middleware and \`mullionctl\`(1) then open, arrange and drive web widgets
        with calls over ZeroMQ.`),
      paragraph(`It stays in the foreground, and prints one line when it is ready. From then on it
        starts Weston or the browser again if either fails. SIGTERM, SIGINT or SIGHUP writes out
        what pages stored, and stops everything.`),
      paragraph(`Run it as an ordinary user: as root, pages run without Chromium's sandbox.`),
    ],
    OPTIONS: tool.flags.map(roff.flagItem),
    COMMANDS: tool.subcommands.map(({ name, summary, flags }) =>
      roff.subsection(`mullion ${name}`, [paragraph(`${summary}.`), ...flags.map(roff.flagItem)]),
    ),
    CONFIGURATION: [
      paragraph(`Each setting is a key in a section of the TOML file that \`--config\` names, or is
        given as \`--set section.key=value\`. No file is read without that flag.`),
      ...settings(),
    ],
    ENVIRONMENT: roff.items({
      MULLION_WESTON: 'The Weston to run. By default `weston` on the PATH.',
      MULLION_WESTON_ARGS: 'More arguments for it, such as `--drm-device=card1`.',
      MULLION_ELECTRON_ARGS: 'More switches for Electron, such as `--disable-features=NAME`.',
      MULLION_SHELL: 'The path of a `mullion-shell.so` that was built for that Weston.',
      MULLION_SUPERVISOR: 'The path of another build of `mullion-supervisor`.',
      MULLION_CEC: 'The path of another build of `mullion-cec`.',
      MULLION_PLAYER: 'The path of the built-in video player.',
      MULLION_MIXERS: "The folder of the programs that work the box's mixer.",
      MULLION_MIRACAST: 'The path of the Miracast sink.',
      MULLION_DISABLE_WORKAROUNDS:
        'The speed-ups to turn off, with commas between: `code-cache`, `gtk-theme` or `all`.',
      XDG_RUNTIME_DIR: "Holds the Wayland display's socket. Without it Mullion makes a folder.",
    }),
    FILES: roff.items({
      '/etc/default/mullion': 'How the init script and the systemd unit start Mullion.',
      '/etc/mullion/mullion.toml': 'The configuration that they give it.',
      '/var/lib/mullion': 'What pages store when it is started so.',
      '~/.local/share/mullion': 'What pages store by default.',
    }),
    'EXIT STATUS': roff.items({
      0: 'It was told to stop, the report is written, or the doctor or the self-test found no failure.',
      1: 'It could not start or write the report, or the doctor or the self-test found a failure. The browser may give other numbers.',
      2: 'A flag or a setting is wrong.',
    }),
    EXAMPLES: [
      roff.examples([
        'mullion example.com',
        'mullion --backend drm --config /etc/mullion/mullion.toml',
        'mullion --backend headless --set keyboard.enabled=false',
        'mullion doctor --backend drm',
        'mullion doctor --json --config /etc/mullion/mullion.toml',
        'mullion report /tmp/report.tar.gz',
        'mullion selftest --backend drm --watch',
      ]),
    ],
    'SEE ALSO': [paragraph('`mullionctl`(1), `mullion-player`(1), `weston`(1)')],
  });
}
