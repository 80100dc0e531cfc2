import { existsSync, mkdirSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/launch.ts';
import { filesIn } from '../../scripts/package/files.ts';
import { expect, test } from '../support/fixtures.ts';
import {
  attempt,
  fileIn,
  TIMEOUT_MS,
  showWidget,
  succeed,
  type Command,
} from './package-support.ts';

const MIDDLEWARE = `
import { Code, MullionClient, type Window } from 'mullion';

const mullion = new MullionClient({ endpoint: process.argv[2], connectTimeoutMs: 60_000 });
const windows: Window[] = (await mullion.getScene()).windows;
console.log([windows[0]?.width, Code.SUCCESS].join(" "));
mullion.close();

// @ts-expect-error An opacity is a number.
export const wrong = () => mullion.setOpacity({ id: 1, opacity: 'half' });
`;

test.describe.configure({ timeout: TIMEOUT_MS });

const inFolder = (folder: string, ...words: string[]): Command => ['env', '-C', folder, ...words];

/** The sources as they are now, committed or not. */
async function copyCheckout(copy: string) {
  mkdirSync(copy);
  const ignored = ['.git', 'build', 'node_modules', 'release', 'src/generated'];
  const pack = `tar -c ${ignored.map((name) => `--exclude=./${name}`).join(' ')} .`;
  await succeed(inFolder(ROOT, 'sh', '-c', `${pack} | tar -x --no-same-owner -C "$0"`, copy));
}

/** Runs a command for which the checkout is an empty folder. */
const withoutCheckout = (...words: string[]): Command => [
  ...(['env', '-C', '/', 'unshare', '--mount'] as Command),
  ...['sh', '-c', 'mount -t tmpfs none "$0" && exec "$@"', ROOT, ...words],
];

function expectNoElectron(folder: string) {
  expect(filesIn(folder).filter((file) => /\/electron(\/|$)/.test(file))).toEqual([]);
}

test("npm pack's file gives a typed client without Electron, and its first run sets up the rest", async ({
  folder,
}) => {
  const [copy, project] = [join(folder, 'copy'), join(folder, 'project')];
  await copyCheckout(copy);
  symlinkSync(`${ROOT}node_modules`, `${copy}/node_modules`);
  await succeed(inFolder(copy, 'npm', 'pack', '--pack-destination', folder));
  rmSync(copy, { recursive: true });

  mkdirSync(project);
  writeFileSync(`${project}/package.json`, '{ "type": "module" }');
  writeFileSync(`${project}/middleware.ts`, MIDDLEWARE);
  await succeed(inFolder(project, 'npm', 'install', fileIn(folder, /\.tgz$/), '@types/node@20'));
  const strictly = ['--strict', '--module', 'nodenext', '--target', 'es2022', '--types', 'node'];
  await succeed(inFolder(project, `${ROOT}node_modules/.bin/tsc`, ...strictly, 'middleware.ts'));

  const command = (name: string, ...args: string[]) =>
    withoutCheckout(`${project}/node_modules/.bin/${name}`, ...args);
  expect(await succeed(command('mullionctl', '--help'))).toContain('newWidget');
  expect(await succeed(command('mullion', '--help'))).toContain('Usage: mullion');
  expect(await succeed(command('mullion', '--version'))).toMatch(/^Mullion \d/);
  expect(await attempt(command('mullion'), { MULLION_ELECTRON: folder })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('MULLION_ELECTRON is no unpacked Electron'),
  });
  expectNoElectron(project);

  await showWidget(
    { mullion: command('mullion'), mullionctl: command('mullionctl'), folder: [folder, folder] },
    async ({ endpoint }) => {
      const middleware = withoutCheckout(process.execPath, `${project}/middleware.js`, endpoint);
      expect(await succeed(middleware)).toBe('300 0\n');
    },
  );
});

test('installed from a git URL, it runs on an Electron that it is given', async ({ folder }) => {
  const [copy, project, electron] = ['copy', 'project', 'electron'].map((name) =>
    join(folder, name),
  );
  await copyCheckout(copy);
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  for (const words of [['init'], ['add', '.'], [...author, 'commit', '-m', 'Test']]) {
    await succeed(['git', '-C', copy, ...words]);
  }
  mkdirSync(project);
  writeFileSync(`${project}/package.json`, '{}');
  await succeed(inFolder(project, 'npm', 'install', `git+file://${copy}`));
  rmSync(copy, { recursive: true });
  expectNoElectron(project);
  expect(existsSync(`${project}/node_modules/mullion/build/client/types/client/index.d.ts`)).toBe(
    true,
  );

  await succeed(['cp', '--archive', realpathSync(`${ROOT}build/electron`), electron]);
  const command = (name: string) => withoutCheckout(`${project}/node_modules/.bin/${name}`);
  await showWidget({
    mullion: command('mullion'),
    mullionctl: command('mullionctl'),
    folder: [folder, folder],
    env: { MULLION_ELECTRON: electron },
  });
  expect(realpathSync(`${project}/node_modules/mullion/build/electron`)).toBe(electron);
});
