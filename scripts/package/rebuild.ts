// npm run rebuild: compiles zeromq's addon, in a copy, so that node_modules keeps its prebuilt ones.
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { rebuild } from '@electron/rebuild';
import { run, runScript } from './commands.ts';
import { copy, write } from './files.ts';
import { archOption, scriptCommand, typedPath } from './options.ts';
import { TARGETS, type Arch } from './target.ts';
import { chooseAddon } from './zeromq.ts';

/** Gives the module's folder. */
function copySources(project: string): string {
  const module = join(project, 'node_modules/zeromq');
  rmSync(project, { recursive: true, force: true });
  write(join(project, 'package.json'), JSON.stringify({ dependencies: { zeromq: '*' } }));
  write(join(module, 'package.json'), JSON.stringify({ name: 'zeromq' }));
  copy('scripts/package/binding.gyp', join(module, 'binding.gyp'));
  cpSync('node_modules/zeromq/src', join(module, 'src'), { recursive: true });
  cpSync('node_modules/node-addon-api', join(module, 'node-addon-api'), { recursive: true });
  return module;
}

/** node-gyp takes its tools from the environment. */
function chooseTools(arch: Arch): void {
  const prefix = arch === process.arch ? '' : `${TARGETS[arch].triplet}-`;
  process.env.CXX ??= `${prefix}g++`;
  process.env.PKG_CONFIG ??= `${prefix}pkg-config`;
  // Its own complaints about these are hard to read.
  run(['sh', '-c', `${process.env.CXX} --version`]);
  run(['sh', '-c', `${process.env.PKG_CONFIG} --print-errors --exists libzmq`]);
}

await runScript('rebuild', async () => {
  const { arch, out } = scriptCommand('rebuild')
    .description("Compiles zeromq's addon against the target's libzmq, with $CXX and $PKG_CONFIG.")
    .addOption(archOption())
    .option('--out <file>', 'where to write (default: build/rebuild/zeromq-ARCH.node)', typedPath)
    .parse()
    .opts<{ arch: Arch; out?: string }>();
  chooseTools(arch);

  const project = resolve('build/rebuild', arch);
  const module = copySources(project);
  console.log(`rebuild: compiling zeromq for ${arch}`);
  await rebuild({
    buildPath: project,
    projectRootPath: project,
    electronVersion: readFileSync('build/electron/version', 'utf8').trim(),
    arch,
    force: true,
    buildFromSource: true,
  });

  const addon = out ?? resolve(`build/rebuild/zeromq-${arch}.node`);
  copy(chooseAddon(arch, join(module, 'build/Release/addon.node')), addon);
  console.log(`rebuild: done. Use it with: npm run package -- --arch ${arch} --addon ${addon}`);
});
