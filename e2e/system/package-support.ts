import { mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Launcher, ROOT, type LaunchOptions } from '../../scripts/launch.ts';
import { CONSOLE_FLAGS, CONSOLE_LINE } from '../support/console.ts';
import { expect } from '../support/fixtures.ts';
import { unexpectedLines } from '../support/instance.ts';
import { dataUrl, RED, solid } from '../support/pages.ts';
import { Picture } from '../support/picture.ts';
import { run } from '../support/processes.ts';

export type Command = [string, ...string[]];

/** Far more than any step takes, since most of them download or compile. */
export const TIMEOUT_MS = 20 * 60_000;

export const attempt = ([program, ...args]: Command, env = {}) => run(program, args, env);

/** Gives the output of a command that must succeed. */
export async function succeed(command: Command, env = {}) {
  const { status, stdout, stderr } = await attempt(command, env);
  expect(status, `${command.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

export const npmRun = (script: string, ...args: string[]): Command => [
  ...(['env', '-C', ROOT, 'npm', 'run', '-s', script, '--'] as Command),
  ...args,
];

/** Not in /tmp, which may be small, or mounted nosuid. */
export const scratchFolder = () => mkdtempSync('/var/tmp/mullion-test-');

export const fileIn = (folder: string, pattern: RegExp) =>
  join(
    folder,
    readdirSync(folder).find((name) => pattern.test(name))!,
  );

export interface Installation {
  mullion: Command;
  mullionctl: Command;
  /** A folder that they may write to, as they see it, and then as the test does. */
  folder: [string, string];
  env?: LaunchOptions['env'];
}

/** Starts it, shows a widget by its own mullionctl, opens its console, and has it end cleanly. */
export async function showWidget(
  { mullion, mullionctl, folder: [inside, outside], env }: Installation,
  inspect?: (running: { endpoint: string; pagePid: number }) => Promise<void>,
) {
  const flags = ['--backend=headless', '--bind=tcp://127.0.0.1:0', `--data-dir=${inside}/data`];
  const launcher = new Launcher([...flags, ...CONSOLE_FLAGS], { command: mullion, env });
  try {
    const { endpoint } = await launcher.ready;
    const call = async (...words: string[]) =>
      JSON.parse(await succeed([...mullionctl, '--endpoint', endpoint, '--json', ...words], env));
    await call('newWidget', dataUrl(solid(RED)), '100', '50', '300', '200');
    await expect
      .poll(
        async () => {
          await call('screenshot', `${inside}/screen.png`);
          return new Picture(readFileSync(`${outside}/screen.png`)).boundsOf(RED);
        },
        { timeout: 120_000 },
      )
      .toEqual({ x: 100, y: 50, width: 300, height: 200 });
    expect((await fetch(CONSOLE_LINE.exec(launcher.output)![1])).status).toBe(200);
    await inspect?.({ endpoint, pagePid: (await call('getScene')).windows[0].pid });
  } finally {
    await launcher.stop();
  }
  expect(await launcher.ended).toBe(0);
  expect(unexpectedLines(launcher.output).join('\n')).not.toMatch(/: (error|warning): /);
  return launcher.output;
}
