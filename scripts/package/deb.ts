import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { gzipSync } from 'node:zlib';
import { fallbackWarning, type App } from './app.ts';
import { installPackages, run, within } from './commands.ts';
import { isElf } from './elf.ts';
import { copy, filesIn, move, normalize, sizeOf, write } from './files.ts';
import type { Options } from './options.ts';
import type { NativeParts } from './prefix.ts';
import { TARGETS } from './target.ts';

const SOURCES = 'packaging/debian';

const SYSTEM_FILES = {
  S99mullion: 'etc/init.d/mullion',
  'mullion.default': 'etc/default/mullion',
  'mullion.toml': 'etc/mullion/mullion.toml',
  'mullion.service': 'lib/systemd/system/mullion.service',
};

/** Debian builds this Weston without seatd, so its service needs a session of logind's. */
const LOGIND_WESTON = 10;
const LOGIND_FILES = {
  'mullion-seat.service': 'lib/systemd/system/mullion-seat.service',
  'seat.conf': 'lib/systemd/system/mullion.service.d/seat.conf',
};

const PLUGINS = ['base', 'good', 'bad'].map((set) => `gstreamer1.0-plugins-${set}`);
const MIRACAST_EXTRAS = ['gstreamer1.0-libav', 'wpasupplicant', 'busybox'];
const PLAYER_EXTRAS = ['gstreamer1.0-libav', 'gstreamer1.0-alsa'];

/** The player is off by default, so its plugins are only recommended. */
function mediaPackages({ hasMiracast, hasPlayer }: NativeParts): Record<string, string> {
  const depends = hasMiracast ? PLUGINS : [];
  const recommends = [
    ...(hasMiracast ? MIRACAST_EXTRAS : []),
    ...(hasPlayer ? [...PLUGINS, ...PLAYER_EXTRAS] : []),
  ].filter((name) => !depends.includes(name));
  const list = (names: string[]): string => [...new Set(names)].map((name) => `, ${name}`).join('');
  return { mediaDepends: list(depends), mediaRecommends: list(recommends) };
}

/** A .deb's dependencies are read from the packages that are installed where it is made. */
export function checkDebInputs({ arch, tree }: Options): void {
  if (tree === undefined && !existsSync('/etc/debian_version')) {
    throw new Error('a .deb is made on Debian: give a --tree, or --format tar');
  }
  const ask = (flag: string): string => run(within(tree, ['dpkg', flag]));
  const known = `${ask('--print-architecture')}${ask('--print-foreign-architectures')}`;
  if (!known.split('\n').includes(TARGETS[arch].debian)) {
    throw new Error(
      `a .deb for ${arch} needs a Debian that has that architecture's libraries: ` +
        'give such a --tree, or --format tar',
    );
  }
}

function arrangeForDebian(root: string): void {
  const share = (name: string): string => join(root, 'usr/share', name);
  for (const [name, path] of Object.entries(SYSTEM_FILES)) {
    move(share(`mullion/${name}`), join(root, path));
  }
  if (filesIn(share('mullion')).length === 0) rmdirSync(share('mullion'));
  move(share('zsh/site-functions'), share('zsh/vendor-completions'));
  for (const page of filesIn(share('man'))) {
    write(`${page}.gz`, gzipSync(readFileSync(page)));
    rmSync(page);
  }
  const notices = ['LICENSE', `${SOURCES}/copyright`].map((file) => readFileSync(file, 'utf8'));
  write(share('doc/mullion/copyright'), notices.join('\n'));
  for (const name of ['shlibs', 'triggers']) copy(`${SOURCES}/${name}`, join(root, 'DEBIAN', name));
  for (const name of ['postinst', 'prerm', 'postrm']) {
    write(join(root, 'DEBIAN', name), readFileSync(`${SOURCES}/${name}.sh`), 0o755);
  }
}

/** The packages that hold what the binaries link, at the versions that have their symbols. */
function linkedPackages({ arch, tree }: Options, work: string, root: string): string {
  // dpkg-shlibdeps will only run in a source package.
  write(join(work, 'debian/control'), '');
  const binaries = filesIn(root).filter(isElf);
  const output = run(
    within(tree, [
      'env',
      `--chdir=${work}`,
      `DEB_HOST_ARCH=${TARGETS[arch].debian}`,
      `DEB_HOST_GNU_TYPE=${TARGETS[arch].triplet}`,
      ...['dpkg-shlibdeps', '-O', '-xmullion'],
      ...binaries.map((file) => relative(work, file)),
    ]),
  );
  const [, packages] = /^shlibs:Depends=(.+)$/m.exec(output) ?? [];
  if (packages === undefined) throw new Error(`dpkg-shlibdeps named no packages: ${output}`);
  return packages;
}

function maintainer(): string {
  const { DEBFULLNAME: name = 'The Mullion project', DEBEMAIL: address } = process.env;
  return address ? `${name} <${address}>` : name;
}

function fillIn(template: string, values: Record<string, string | number>): string {
  return template.replace(/@(\w+)@/g, (_, name: string) => {
    const value = values[name];
    if (value === undefined) throw new Error(`${SOURCES}/control.in has an unknown @${name}@`);
    return String(value);
  });
}

function writeFileLists(root: string): void {
  const files = filesIn(root).map((file) => relative(root, file));
  const settings = files.filter((file) => file.startsWith('etc/'));
  write(join(root, 'DEBIAN/conffiles'), settings.map((file) => `/${file}\n`).join(''));
  const sums = files
    .filter((file) => !/^(DEBIAN|etc)\//.test(file))
    .map((file) => {
      const sum = createHash('md5').update(readFileSync(join(root, file)));
      return `${sum.digest('hex')}  ${file}\n`;
    });
  write(join(root, 'DEBIAN/md5sums'), sums.join(''));
}

/** Uses the prefix up. Gives the package's path. */
export function writeDeb(
  options: Options,
  { work, prefix, epoch }: { work: string; prefix: string; epoch: number },
  parts: App & NativeParts,
): string {
  installPackages(options.tree, ['run', 'package']);
  const root = join(work, 'debian/mullion');
  move(prefix, join(root, 'usr'));
  arrangeForDebian(root);
  const needsLogind = parts.weston === LOGIND_WESTON;
  for (const [name, path] of needsLogind ? Object.entries(LOGIND_FILES) : []) {
    copy(`${SOURCES}/${name}`, join(root, path));
  }

  // With a tilde, a proper package of the same version counts as an upgrade.
  const version = `${parts.version}-weston${parts.weston}${parts.isFallback ? '~fallback' : ''}`;
  const architecture = TARGETS[options.arch].debian;
  const control = fillIn(readFileSync(`${SOURCES}/control.in`, 'utf8'), {
    version,
    architecture,
    maintainer: maintainer(),
    size: Math.ceil(sizeOf(root) / 1024),
    linked: linkedPackages(options, work, root),
    weston: parts.weston,
    nextWeston: parts.weston + 1,
    electron: parts.electronVersion,
    seatManager: needsLogind ? 'libpam-systemd' : 'seatd',
    ...mediaPackages(parts),
    miracast: parts.hasMiracast ? 'with' : 'without',
    caution: parts.isFallback ? ' (fallback Electron: do not ship)' : '',
  });
  const warning = parts.isFallback ? `.\n${fallbackWarning(parts)}`.replace(/^(?=.)/gm, ' ') : '';
  write(join(root, 'DEBIAN/control'), control + warning);
  writeFileLists(root);
  normalize(root, epoch);

  const deb = join(work, `mullion_${version}_${architecture}.deb`);
  const compression = ['-Zzstd', `-z${options.fast ? 1 : 12}`];
  run(
    within(options.tree, ['dpkg-deb', '--root-owner-group', ...compression, '--build', root, deb]),
    { SOURCE_DATE_EPOCH: String(epoch) },
  );
  return deb;
}
