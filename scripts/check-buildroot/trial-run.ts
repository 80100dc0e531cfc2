// Starts the installed tree, headless on this machine's Weston, and looks at its screen.
import { mkdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { PNG } from 'pngjs';
import { Launcher, ROOT } from '../launch.ts';
import { run } from './commands.ts';
import type { Workshop } from './workshop.ts';

const PAGE = 'data:text/html,<body bgcolor=lime>';

/** The example of the C library's guide, built from staging alone. */
export function buildExample({ folder }: Workshop, staging: string): void {
  const flags = run('pkg-config', [
    ...[`--define-variable=prefix=${staging}/usr`, '--cflags', '--libs'],
    `${staging}/usr/lib/pkgconfig/webbrowser-api.pc`,
  ]);
  const source = `${ROOT}examples/c/greeter.c`;
  run('gcc', [source, '-o', `${folder}/greeter`, ...flags.trim().split(/\s+/)]);
}

export async function showWidget({ folder, target }: Workshop, caller: string): Promise<void> {
  const runtime = `${folder}/run`;
  mkdirSync(runtime, { mode: 0o700 });
  const launcher = new Launcher(
    [
      ...['--backend=headless', '--bind=tcp://127.0.0.1:0', `--data-dir=${runtime}/data`],
      // The portal may be anywhere, and this check stays on the machine.
      ...[`--config=${target}/etc/mullion/mullion.toml`, '--set=kiosk.url='],
    ],
    { command: [`${target}/usr/bin/mullion`], env: { XDG_RUNTIME_DIR: runtime } },
  );
  try {
    const { endpoint } = await launcher.ready;
    const env = {
      RPCZ_CHANNEL: endpoint,
      RPCZ_TIMEOUT: '60000',
      LD_LIBRARY_PATH: `${target}/usr/lib`,
    };
    run(`${target}/usr/bin/${caller}`, ['newWidgetFullScreen', PAGE], { env });
    const deadline = Date.now() + 60_000;
    for (;;) {
      run(`${target}/usr/bin/mullionctl`, ['screenshot', `${runtime}/screen.png`], { env });
      const { data } = PNG.sync.read(readFileSync(`${runtime}/screen.png`));
      if (data.toString('hex', 0, 3) === '00ff00') return;
      if (Date.now() > deadline) throw new Error(`The widget did not show:\n${launcher.output}`);
      await sleep(100);
    }
  } finally {
    await launcher.stop();
  }
}
