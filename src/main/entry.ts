// The script that Electron runs. It loads the main process's bundle through the code cache.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as mainProcess from './main.ts';
import { CachedScript, cacheFolder } from './platform/workarounds/code-cache.ts';

type Module = { exports: Partial<typeof mainProcess> };
type Load = (
  module: Module,
  require: (name: string) => unknown,
  file: string,
  folder: string,
) => void;

const file = join(__dirname, 'browser.cjs');
const script = new CachedScript(readFileSync(file), file, join(cacheFolder(), 'browser.v8'));
const bundle: Module = { exports: {} };
(script.run() as Load)(bundle, createRequire(file), file, __dirname);
void bundle.exports.started?.then(() => script.keep());
