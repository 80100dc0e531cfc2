// Writes the manual pages and the completions into a folder such as /usr/share.
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { createProgram } from '../../../src/cli/program.ts';
import { ROOT } from '../../launch.ts';
import { bashCompletion } from './bash.ts';
import { mullionPage } from './mullion-page.ts';
import { mullionSyntax } from './mullion-syntax.ts';
import { mullionctlPage } from './mullionctl-page.ts';
import { mullionctlSyntax } from './mullionctl-syntax.ts';
import { playerPage } from './player-page.ts';
import { zshCompletion } from './zsh.ts';

const [folder = `${ROOT}build/share`, ...rest] = process.argv.slice(2);
if (rest.length > 0 || folder.startsWith('-')) {
  console.error('Usage: npm run manuals [-- FOLDER]. By default the folder is build/share.');
  process.exit(2);
}

const { version } = JSON.parse(await readFile(`${ROOT}package.json`, 'utf8')) as {
  version: string;
};
const time = new Date(Number(process.env.SOURCE_DATE_EPOCH) * 1000 || Date.now());
const release = { version, date: time.toISOString().slice(0, 10) };

const program = createProgram();
const [mullion, mullionctl] = [mullionSyntax(), mullionctlSyntax(program)];
const files = {
  'man/man1/mullion.1': mullionPage(mullion, release),
  'man/man1/mullionctl.1': mullionctlPage(mullionctl, program, release),
  'man/man1/mullion-player.1': playerPage(release),
  'bash-completion/completions/mullion': bashCompletion(mullion),
  'bash-completion/completions/mullionctl': bashCompletion(mullionctl),
  'zsh/site-functions/_mullion': zshCompletion(mullion),
  'zsh/site-functions/_mullionctl': zshCompletion(mullionctl),
};
for (const [name, text] of Object.entries(files)) {
  const path = join(folder, name);
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, text);
}
console.log(`The manual pages and the completions are in ${resolve(folder)}.`);
