// Generates code from proto/, then bundles the browser, mullionctl and the client into build/.
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { build, type BuildOptions } from 'esbuild';
import { bundlePageWorld } from './page-world.ts';
import { generateApi } from './generate-api.ts';
import { generateShellProtocol } from './generate-shell-protocol.ts';

const NOTICE = '// Generated from proto/ by scripts/build. Do not edit.\n';

await mkdir('src/generated', { recursive: true });
await writeFile('src/generated/api.ts', NOTICE + generateApi());
await writeFile('src/generated/shell-protocol.ts', NOTICE + (await generateShellProtocol()));

const common: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
};

await build({
  ...common,
  entryPoints: { main: 'src/main/main.ts', mullionctl: 'src/cli/main.ts' },
  outdir: 'build/app',
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  external: ['electron', 'zeromq', 'xml-js'],
  // wayland-client finds its folder on import, for files that we never have it read.
  define: { 'import.meta.url': '"file:///"' },
});
await build({
  ...common,
  entryPoints: ['src/preload/main.ts'],
  outfile: 'build/app/preload.cjs',
  format: 'cjs',
  external: ['electron'],
  // Every frame of every page parses it.
  minify: true,
  define: { PAGE_WORLD: JSON.stringify(await bundlePageWorld()) },
});
await build({
  ...common,
  entryPoints: ['src/client/index.ts'],
  outdir: 'build/client',
  format: 'esm',
  packages: 'external',
});

const { name, version } = JSON.parse(await readFile('package.json', 'utf8')) as {
  name: string;
  version: string;
};
await writeFile('build/app/package.json', JSON.stringify({ name, version, main: 'main.cjs' }));
await writeFile('build/app/version', `${version}\n`);
