// Checks buildroot/ against a Buildroot tree, with no download. docs/buildroot.md says what that proves.
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { messageOf } from '../../src/common/text.ts';
import { refuse, run } from './commands.ts';
import { isOn, lostOptions, readOptions, textOf, type Options } from './configuration.ts';
import { wrongFiles, wrongSettings } from './installed-files.ts';
import { neededLibraries, providerOf } from './providers.ts';
import { buildExample, showWidget } from './trial-run.ts';
import { EXTERNAL, Workshop } from './workshop.ts';

const USAGE = `Usage: npm run check:buildroot -- BUILDROOT OUTPUT...

BUILDROOT is Buildroot's source. Each OUTPUT is a folder in which a defconfig has been loaded, with
BR2_EXTERNAL=${EXTERNAL}. Only its .config is read.`;

const passed = (what: string): void => {
  console.log(`ok  ${what}`);
};

function checkStyle(buildroot: string): void {
  const files = readdirSync(EXTERNAL, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  const checker = [`${buildroot}/utils/check-package`, '--br2-external'];
  run('/usr/bin/python3', ['-B', ...checker, ...files], { cwd: EXTERNAL });
  passed(`check-package has no warning on ${files.length} files`);
}

function checkOptions(workshop: Workshop, options: Options): void {
  const defconfig = textOf(options, 'BR2_DEFCONFIG');
  const wanted = readOptions(defconfig);
  refuse(`${defconfig} has lost options`, lostOptions(wanted, options));
  passed(`all ${wanted.size} options of ${basename(defconfig)} hold`);

  const named = [...wanted.keys()].filter((name) => /_(FILE|SCRIPT|PATCH_DIR)$/.test(name));
  const paths = named.flatMap((name) => workshop.variable(name).match(/[^" ]+/g) ?? []);
  const missing = paths.filter((path) => !existsSync(resolve(workshop.buildroot, path)));
  refuse('It names files that are not there', missing);
  passed(`the ${paths.length} files and folders that it names are there`);
}

function checkWestonGuard(workshop: Workshop): void {
  const refusal = (version: string): string => {
    try {
      workshop.make(['show-info', 'BR_BUILDING=y', `WESTON_VERSION=${version}`]);
      return '';
    } catch (error) {
      return messageOf(error);
    }
  };
  const version = workshop.variable('WESTON_VERSION');
  refuse(`Weston ${version} is refused`, [refusal(version)].filter(Boolean));
  if (!refusal('12.0.1').includes('has Weston 12.0.1'))
    throw new Error('Weston 12 is not refused before the build.');
  passed(`make takes this Buildroot's Weston ${version}, and refuses 12 before it builds`);
}

function runRecipes(workshop: Workshop, options: Options): void {
  const packages = workshop.packages();
  const staging = workshop.installStandIns();
  for (const [name, info] of Object.entries(packages)) {
    if (!name.startsWith('mullion') || !info) continue;
    workshop.build(info, [name, `${name}-legal-info`]);
    passed(`${name} builds and installs`);
  }
  const { target } = workshop;
  refuse('The target is wrong', [
    ...wrongFiles(target, options),
    ...wrongSettings(target, options),
  ]);
  passed('the target has the files and the settings that the options ask for');
  if (!isOn(options, 'BR2_PACKAGE_MULLION_CLIENT')) return;
  buildExample(workshop, staging);
  passed('the C example builds against staging');
}

function checkLibraries({ target }: Workshop, options: Options): void {
  const libraries = neededLibraries(target);
  const problems = libraries.flatMap((library) => {
    const option = providerOf(library);
    if (option === undefined) return `${library}, which providers.ts does not list`;
    return isOn(options, option) ? [] : `${library}, without ${option}`;
  });
  refuse('The binaries need libraries that no selected package gives', problems);
  passed(`each of the ${libraries.length} libraries that the binaries link has a selected package`);
}

function checkUser(workshop: Workshop): void {
  const root = `${workshop.folder}/accounts`;
  cpSync(`${workshop.buildroot}/system/skeleton/etc`, `${root}/etc`, { recursive: true });
  writeFileSync(`${root}/table`, `${workshop.variable('MULLION_USERS')}\n`);
  run(`${workshop.buildroot}/support/scripts/mkusers`, [`${root}/table`, root], {
    env: { BR2_CONFIG: `${workshop.folder}/.config` },
  });
  const has = (file: string, line: RegExp): boolean =>
    line.test(readFileSync(`${root}/etc/${file}`, 'utf8'));
  if (!has('passwd', /^mullion:.*:\/var\/lib\/mullion:/m) || !has('group', /^video:.*\bmullion$/m))
    throw new Error('mkusers has not made the user mullion, with its home and in the group video.');
  passed('mkusers makes the user mullion');
}

async function checkConfiguration(buildroot: string, config: string): Promise<void> {
  console.log(`\n${config}`);
  const options = readOptions(config);
  if (!isOn(options, 'BR2_PACKAGE_MULLION')) throw new Error('BR2_PACKAGE_MULLION is not set.');
  using workshop = new Workshop(buildroot, config);
  checkOptions(workshop, options);
  checkWestonGuard(workshop);
  runRecipes(workshop, options);
  checkLibraries(workshop, options);
  checkUser(workshop);
  const caller = isOn(options, 'BR2_PACKAGE_MULLION_CLIENT_TOOLS') ? 'testApiClient' : 'mullionctl';
  await showWidget(workshop, caller);
  passed(`the tree starts, and shows the widget that ${caller} opens`);
}

// npm runs its scripts in the checkout, wherever it was called.
const [buildroot, ...outputs] = process.argv
  .slice(2)
  .map((path) => resolve(process.env.INIT_CWD ?? '.', path));
if (buildroot === undefined || outputs.length === 0) {
  console.error(USAGE);
  process.exit(2);
}
try {
  const configs = outputs.map((output) => join(output, '.config'));
  const missing = [`${buildroot}/utils/check-package`, ...configs].filter(
    (path) => !existsSync(path),
  );
  refuse(`${USAGE}\n\nThese are missing`, missing);
  checkStyle(buildroot);
  for (const config of configs) await checkConfiguration(buildroot, config);
} catch (error) {
  console.error(`check:buildroot: ${messageOf(error)}`);
  process.exitCode = 1;
}
