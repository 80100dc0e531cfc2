// The script that the doctor has Electron run as Node. It borrows the main process's bundle, since
// a bundle of its own would put the configuration's loader into the package twice.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { runInThisContext } from 'node:vm';
import type { Bundle, Load } from './entry.ts';

const file = join(__dirname, 'browser.cjs');
const load = runInThisContext(readFileSync(file, 'ascii'), file) as Load;
const requireInApp = createRequire(file);
const bundle: Bundle = { exports: {} };
// As Node, Electron has no such module, and no check uses it.
load(bundle, (name): unknown => (name === 'electron' ? {} : requireInApp(name)), file, __dirname);
void bundle.exports.checkConfig?.(process.argv.slice(2));
