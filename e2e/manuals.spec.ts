// The manual pages as man shows them, and the completions in real shells on a terminal.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { mullionSyntax } from '../scripts/docs/manuals/mullion-syntax.ts';
import { ROOT } from '../scripts/launch.ts';
import { callSpecs } from '../src/common/calls.ts';
import { SETTINGS } from '../src/main/app/config/schema.ts';
import { expect, test } from './support/fixtures.ts';
import { run } from './support/processes.ts';

let share: string;

test.beforeAll(async () => {
  share = mkdtempSync(join(tmpdir(), 'mullion-manuals-'));
  const args = ['--import', 'tsx', `${ROOT}scripts/docs/manuals/main.ts`, share];
  expect(await run(process.execPath, args)).toMatchObject({ status: 0, stderr: '' });
});

test.afterAll(() => {
  rmSync(share, { recursive: true });
});

async function shownPage(name: string) {
  const page = `${share}/man/man1/${name}.1`;
  expect(await run('mandoc', ['-Tlint', '-Wwarning', page])).toMatchObject({
    status: 0,
    stdout: '',
  });
  const { stdout } = await run('mandoc', ['-Tutf8', '-Owidth=1000', page]);
  // Bold and italics are overstruck.
  return stdout.replace(/.[\b]/g, '');
}

async function flagsInHelp(command: string, ...words: string[]) {
  const { stdout } = await run(`${ROOT}bin/${command}`, [...words, '--help']);
  const flags = stdout.match(/--[a-z-]+/g) ?? [];
  expect(flags).toContain('--help');
  return flags;
}

const entry = (term: string) => new RegExp(`^ +${term}( |$)`, 'm');

test("mullion's page has every flag and every setting", async () => {
  const page = await shownPage('mullion');
  const commands = [[], ['doctor'], ['report'], ['selftest']];
  const flags = await Promise.all(commands.map((words) => flagsInHelp('mullion', ...words)));
  for (const term of [...flags.flat(), ...SETTINGS.keys()]) expect(page).toMatch(entry(term));
  expect(page).toContain('Whether selecting a text field opens the virtual keyboard.');
});

test("mullionctl's page has every flag, and every call with its arguments", async () => {
  const page = await shownPage('mullionctl');
  const commands = [...callSpecs.keys(), 'events', 'keygen', 'fleet list', 'fleet call CALL'];
  for (const term of [...(await flagsInHelp('mullionctl', 'fleet', 'list')), ...commands])
    expect(page).toMatch(entry(term));
  expect(page).toMatch(/^ +setOpacity ID OPACITY/m);
  for (const term of ['RPCZ_CHANNEL', 'MULLION_FLEET_BROKER']) expect(page).toMatch(entry(term));
});

test("the player's page has every flag", async () => {
  const page = await shownPage('mullion-player');
  for (const flag of await flagsInHelp('../build/native/player/mullion-player'))
    expect(page).toMatch(entry(flag));
});

test('the backends and renderers that are offered are those that the launcher takes', async () => {
  for (const name of ['--backend', '--renderer']) {
    const { stderr } = await run(`${ROOT}bin/mullion`, [name, 'none']);
    const taken = /must be (.*), not/.exec(stderr)?.[1]?.split(/, | or /);
    expect(mullionSyntax().flags.find((flag) => flag.name === name)?.choices).toEqual(taken ?? []);
  }
});

/** What is typed before the Tab, and what the Tab adds. */
const COMPLETIONS = {
  'mullion --rend': 'erer',
  'mullion --backend hea': 'dless',
  'mullion --backend=dr': 'm',
  'mullion https://example.com/?a=b --verbose --renderer so': 'ftware',
  'mullion --set keyboard.ena': 'bled=',
  'mullion --set keyboard.enabled=false --set=ui.lang': 'uage=',
  'mullion --config box.t': 'oml',
  'mullion --data-dir box': '-data/',
  'mullion doc': 'tor',
  'mullion doctor --link-s': 'ocket',
  'mullion doctor --backend way': 'land',
  'mullion doctor --rend': '',
  'mullion doctor --config box.t': 'oml',
  'mullion rep': 'ort',
  'mullion report box.t': 'oml',
  'mullion selftest --wat': 'ch',
  'mullion selftest --json webgl killed-b': 'rowser',
  'mullionctl setOpac': 'ity',
  'mullionctl --endpoint tcp://127.0.0.1:5555 --json getSce': 'ne',
  'mullionctl --secret-key-file=box.t': 'oml',
  'mullionctl newWidget --backg': 'round',
  'mullionctl getScene --js': 'on',
  'mullionctl getScene --backg': '',
  'mullionctl sendKey yel': 'low',
  'mullionctl sendKey --key yel': 'low',
  'mullionctl setCursorState fa': 'lse',
  'mullionctl setVisibility 1 tr': 'ue',
  'mullionctl setVisibility tr': '',
  'mullionctl setVisibility --id 1 tr': 'ue',
  "mullionctl --endpoint 'ipc:///a b' setVisibility 1 tr": 'ue',
  'mullionctl events loaded load-f': 'ailed',
  'mullionctl screenshot box.t': 'oml',
  'mullionctl fleet --broker mqtt://localhost wat': 'ch',
  'mullionctl fleet getSce': '',
  'mullionctl fleet list --trou': 'bled',
  'mullionctl fleet wall --password-file box.t': 'oml',
  'mullionctl fleet config set --group lobby box.t': 'oml',
  'mullionctl fleet call --group lobby getHea': 'lth',
};

for (const [shell, setUp] of [
  ['bash', () => `for file in ${share}/bash-completion/completions/*; do . $file; done`],
  ['zsh', () => `fpath=(${share}/zsh/site-functions $fpath); autoload compinit; compinit -uD`],
] as const) {
  test(`${shell} completes flags, calls, values and files`, async ({ folder, program }) => {
    writeFileSync(join(folder, 'box.toml'), '');
    mkdirSync(join(folder, 'box-data'));
    const args = [`${ROOT}e2e/support/terminal.py`, shell, setUp(), ...Object.keys(COMPLETIONS)];
    const { stdout, stderr } = await program('/usr/bin/python3', args).result();
    expect(stderr).toBe('');

    const lines = JSON.parse(stdout) as Record<string, string>;
    for (const [typed, added] of Object.entries(COMPLETIONS)) {
      // After a whole word, bash puts a space, and zsh an = if it is a flag with a value.
      const ending = /[=/]$/.test(added) ? /$/ : /[ =]$/;
      expect.soft(lines[typed]?.replace(ending, '')).toBe(typed + added);
    }
  });
}
