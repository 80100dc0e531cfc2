// A scratch output folder, in which Buildroot runs Mullion's recipes and nothing else. This machine's
// compiler, tools and libraries replace those that it would have downloaded and built.
import { copyFileSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../launch.ts';
import { run } from './commands.ts';
import { MODULES } from './providers.ts';

export const EXTERNAL = `${ROOT}buildroot`;

export interface Package {
  dependencies: string[];
}

const READELF_NAMES: Record<string, string> = {
  x64: 'Advanced Micro Devices X86-64',
  arm64: 'AArch64',
};

const VARIABLES =
  'STAGING_DIR TARGET_CROSS MULLION_USERS WESTON_VERSION BR2_%_FILE BR2_%_SCRIPT BR2_%_DIR';

const pathOf = (tool: string): string => run('sh', ['-c', `command -v ${tool}`]).trim();

export class Workshop implements Disposable {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'mullion-buildroot-')));
  readonly target = join(this.folder, 'target');
  private printed?: string;

  constructor(
    readonly buildroot: string,
    config: string,
  ) {
    copyFileSync(config, join(this.folder, '.config'));
  }

  make(args: string[], env: NodeJS.ProcessEnv = {}): string {
    // Under any other, Buildroot calls make again and loses the --assume-old flags.
    process.umask(0o022);
    return run(
      'make',
      [
        ...['--silent', '--no-print-directory', '-C', this.buildroot, `O=${this.folder}`],
        // The configuration is taken as it is, and nothing is looked for on the network.
        ...['--assume-old=prepare', '--assume-old=dependencies'],
        ...[`BR2_DL_DIR=${this.folder}/dl`, 'BR2_PRIMARY_SITE=', 'BR2_BACKUP_SITE='],
        `BR2_PACKAGE_MULLION_ARCH=${process.arch}`,
        `BR2_READELF_ARCH_NAME="${READELF_NAMES[process.arch] ?? ''}"`,
        ...['BR2_PER_PACKAGE_DIRECTORIES=', 'BR2_CCACHE=', `BR2_EXTERNAL=${EXTERNAL}`, ...args],
      ],
      { env },
    );
  }

  /** The first line of a variable of make's, expanded. All are read at once, as each make is slow. */
  variable(name: string): string {
    this.printed ??= this.make(['printvars', `VARS=${VARIABLES}`]);
    return new RegExp(`^${name}=(.*)`, 'm').exec(this.printed)?.[1] ?? '';
  }

  /** All that the configuration would build. It fails if a dependency is not selected. */
  packages(): Record<string, Package | undefined> {
    const info = this.make(['show-info', 'BR_FORCE_CHECK_DEPENDENCIES=YES']);
    return JSON.parse(info) as Record<string, Package>;
  }

  /** Gives the staging folder. */
  installStandIns(): string {
    const staging = this.variable('STAGING_DIR');
    for (const folder of [`${this.folder}/host/bin`, `${this.folder}/build`, `${staging}/usr/lib`])
      mkdirSync(folder, { recursive: true });
    const script = (path: string, body: string): void => {
      writeFileSync(path, `#!/bin/sh\n${body}\n`, { mode: 0o755 });
    };
    for (const tool of ['gcc', 'g++', 'gcc-ar', 'strip', 'readelf'])
      script(this.variable('TARGET_CROSS') + tool, `exec ${pathOf(tool)} "$@"`);
    for (const tool of ['meson', 'ninja', 'tar', 'gzip'])
      script(`${this.folder}/host/bin/${tool}`, `exec ${pathOf(tool)} "$@"`);
    // It knows only what the recipe's dependencies would have staged, so one left out shows.
    const pkgconf = `for word; do
	case $word in -*) continue ;; esac
	case " $STAGED_MODULES " in *" $word "*) ;; *) exit 1 ;; esac
done
unset PKG_CONFIG_LIBDIR PKG_CONFIG_SYSROOT_DIR
exec ${pathOf('pkg-config')} "$@"`;
    for (const name of ['pkgconf', 'pkg-config'])
      script(`${this.folder}/host/bin/${name}`, pkgconf);
    return staging;
  }

  /** Makes the goals of one recipe, as if its dependencies were built. */
  build({ dependencies }: Package, goals: string[]): void {
    this.make([...dependencies.map((name) => `--assume-old=${name}`), ...goals], {
      STAGED_MODULES: dependencies.flatMap((name) => MODULES[name] ?? []).join(' '),
      // Meson before 1.3 does not know the name that Buildroot's cross file gives it.
      PKG_CONFIG: `${this.folder}/host/bin/pkgconf`,
    });
  }

  [Symbol.dispose](): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
