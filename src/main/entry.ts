// The script that Electron runs. It loads the main process's bundle through the code cache.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as mainProcess from './main.ts';
import { CachedScript, cacheFolder } from './platform/workarounds/code-cache.ts';

export type Bundle = { exports: Partial<typeof mainProcess> };
export type Load = (
  module: Bundle,
  require: (name: string) => unknown,
  file: string,
  folder: string,
) => void;

const file = join(__dirname, 'browser.cjs');
const script = new CachedScript(readFileSync(file), file, join(cacheFolder(), 'browser.v8'));
const bundle: Bundle = { exports: {} };
(script.run() as Load)(bundle, createRequire(file), file, __dirname);
void bundle.exports.run?.().then(() => script.keep());
