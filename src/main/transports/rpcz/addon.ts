// The build puts this in place of zeromq's loader, so that zeromq's scripts can be in the bundle.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { loadAddon } from 'cmake-ts/build/loader';

const require = createRequire(__filename);
// Looks for the folder by hand, since require.resolve would load Node's resolver of exports.
const folder = require.resolve
  .paths('zeromq')
  ?.map((modules) => join(modules, 'zeromq'))
  .find(existsSync);
if (folder === undefined) throw new Error("Cannot find module 'zeromq'.");

/** A package has only the addon for its architecture. */
const packaged = join(folder, 'addon.node');

export default (existsSync(packaged)
  ? require(packaged)
  : loadAddon(join(folder, 'build'))) as unknown;
