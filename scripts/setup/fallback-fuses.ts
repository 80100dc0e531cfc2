// The fallback Electron was built to start from a V8 snapshot of another app, which set-up deletes.
import { flipFuses, FuseV1Options, FuseVersion } from '@electron/fuses';

const [binary] = process.argv.slice(2);
if (binary === undefined) throw new Error('usage: fallback-fuses.ts BINARY');

await flipFuses(binary, {
  version: FuseVersion.V1,
  [FuseV1Options.LoadBrowserProcessSpecificV8Snapshot]: false,
  [FuseV1Options.RunAsNode]: true,
});
