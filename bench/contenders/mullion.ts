import { join } from 'node:path';
import { Probe, probeEnvironment } from '../../e2e/support/probe.ts';
import { Launcher, ROOT } from '../../scripts/launch.ts';
import { Code, MullionClient } from '../../src/client/index.ts';
import { STEP_DEADLINE_MS, until, within } from '../support/deadline.ts';
import { SCREEN } from '../support/platform.ts';
import type { Scope } from '../support/scope.ts';
import type { OpenPage, Running } from './contender.ts';

export interface WidgetOptions {
  width?: number;
  height?: number;
  background?: string;
}

export interface Widget extends OpenPage {
  readonly id: number;
}

export interface RunningMullion extends Running {
  readonly client: MullionClient;
  readonly endpoint: string;
  readonly launcher: Launcher;
  open: (url: string, options?: WidgetOptions) => Promise<Widget>;
}

async function open(client: MullionClient, url: string, options?: WidgetOptions): Promise<Widget> {
  const { id } = await client.newWidget({ url, x: 0, y: 0, ...SCREEN, ...options });
  return {
    id,
    untilLoaded: () =>
      until(`${url} to load`, async () => (await client.isLoaded({ id })).code === Code.SUCCESS),
    close: async () => {
      await client.deleteWidget({ id });
    },
  };
}

/** Each of the settings is a `section.key=value`. */
export async function startMullion(
  scope: Scope,
  settings: readonly string[] = [],
  program = `${ROOT}bin/mullion`,
): Promise<RunningMullion> {
  const folder = scope.temporaryFolder();
  const probeSocket = join(folder, 'probe');
  const launcher = new Launcher(
    [
      '--backend=headless',
      '--renderer=software',
      `--size=${SCREEN.width}x${SCREEN.height}`,
      '--bind=tcp://127.0.0.1:0',
      `--data-dir=${join(folder, 'data')}`,
      ...settings.map((setting) => `--set=${setting}`),
    ],
    { env: { ...probeEnvironment(probeSocket), XDG_RUNTIME_DIR: folder }, command: [program] },
  );
  const { pid } = launcher.process;
  if (pid === undefined) throw new Error('Cannot run bin/mullion.');
  scope.defer(() => launcher.stop());

  const { endpoint } = await within(STEP_DEADLINE_MS, 'Mullion to start', launcher.ready);
  const probe = await Probe.connect(probeSocket);
  const client = new MullionClient({ endpoint, timeoutMs: STEP_DEADLINE_MS });
  scope.defer(() => {
    client.close();
    probe.close();
  });
  // The client connects on its first call, which must not be a timed one.
  await client.getScene();
  return {
    pids: [pid],
    probe,
    client,
    endpoint,
    launcher,
    open: (url, options) => open(client, url, options),
  };
}
