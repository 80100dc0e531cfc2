// What Electron runs. It loads the rest of the browser, which is one bundle, as fast as can be.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { CachedScript, cacheFolder } from './launch/code-cache.ts';
import { requireLate } from './launch/late-modules.ts';
import type * as browser from './main.ts';

type Module = { exports: Partial<typeof browser> };
type Load = (
  module: Module,
  require: (name: string) => unknown,
  file: string,
  folder: string,
) => void;

const file = join(__dirname, 'browser.cjs');
const script = new CachedScript(readFileSync(file), file, join(cacheFolder(), 'browser.v8'));
const bundle: Module = { exports: {} };
(script.run() as Load)(bundle, requireLate(createRequire(file)), file, __dirname);
void bundle.exports.started?.then(() => script.keep());
