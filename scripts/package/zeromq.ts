import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { archOf, glibcOf } from './elf.ts';
import { copy, filesIn } from './files.ts';
import type { Arch } from './target.ts';

const PREBUILT = 'node_modules/zeromq/build/linux';

/** Each uses Node-API, and so suits any Electron. The one for the oldest glibc suits most boxes. */
function prebuiltAddon(arch: Arch): string {
  const folder = join(PREBUILT, arch);
  const [best] = (existsSync(folder) ? filesIn(folder) : [])
    .filter((file) => /\/glibc-[^/]*\/addon\.node$/.test(file))
    .sort((a, b) => glibcOf(a) - glibcOf(b));
  if (best === undefined) {
    throw new Error(
      `zeromq has no prebuilt addon for ${arch}: run npm run rebuild, and give --addon`,
    );
  }
  return best;
}

export function chooseAddon(arch: Arch, given: string | undefined): string {
  const addon = given ?? prebuiltAddon(arch);
  const found = archOf(addon);
  if (found === undefined || !readFileSync(addon).includes('zmq_ctx')) {
    throw new Error(`${addon} is not zeromq's addon`);
  }
  if (found !== arch) throw new Error(`the target is ${arch}, but ${addon} is for ${found}`);
  return addon;
}

/** Writes zeromq as one script and one addon, without the loader that chooses among twenty. */
export async function writeZeromq(folder: string, addon: string): Promise<void> {
  await build({
    entryPoints: { index: 'zeromq' },
    outdir: folder,
    bundle: true,
    platform: 'node',
    target: 'node20',
    external: ['./addon.node'],
    logLevel: 'warning',
    plugins: [
      {
        name: 'one-addon',
        setup(bundler) {
          bundler.onLoad({ filter: /zeromq\/lib\/load-addon\.js$/ }, () => ({
            contents: 'export default require("./addon.node");',
          }));
        },
      },
    ],
  });
  copy(addon, join(folder, 'addon.node'));
}
