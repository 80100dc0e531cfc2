import { join } from 'node:path';
import { probeEnvironment } from '../../e2e/support/probe.ts';
import { Launcher, ROOT } from '../../scripts/launch.ts';
import { Code, MullionClient } from '../../src/client/index.ts';
import { STEP_DEADLINE_MS, until, within } from '../support/deadline.ts';
import { homeAt, SCREEN } from '../support/platform.ts';
import { connectProbe } from '../support/probe.ts';
import type { Scope } from '../support/scope.ts';
import type { Launch, OpenPage, Running } from './contender.ts';

export interface WidgetOptions {
  x?: number;
  y?: number;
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

const PROGRAM = `${ROOT}bin/mullion`;

async function run(scope: Scope, program: string, args: string[], env: NodeJS.ProcessEnv) {
  const folder = scope.runtimeDirectory();
  const probeSocket = join(folder, 'probe');
  const launcher = new Launcher(
    [
      '--backend=headless',
      '--renderer=software',
      `--size=${SCREEN.width}x${SCREEN.height}`,
      '--bind=tcp://127.0.0.1:0',
      ...args,
    ],
    {
      env: { ...probeEnvironment(probeSocket), XDG_RUNTIME_DIR: folder, ...env },
      command: [program],
    },
  );
  const { pid } = launcher.process;
  if (pid === undefined) throw new Error('Cannot run bin/mullion.');
  scope.defer(() => launcher.stop());
  return { pids: [pid], launcher, probe: await connectProbe(scope, probeSocket) };
}

async function connect(scope: Scope, launcher: Launcher) {
  const { endpoint } = await within(STEP_DEADLINE_MS, 'Mullion to start', launcher.ready);
  const client = new MullionClient({ endpoint, timeoutMs: STEP_DEADLINE_MS });
  scope.defer(() => {
    client.close();
  });
  // The client connects on its first call, which must not be a timed one.
  await client.getScene();
  return { client, endpoint };
}

export const launchMullion =
  (flags: readonly string[] = [], env: NodeJS.ProcessEnv = {}): Launch =>
  (scope, { url, home, watch, env: shared }) =>
    run(scope, PROGRAM, [...flags, url], {
      ...homeAt(home),
      ...shared,
      MULLION_PROBE_COMMANDS: watch,
      ...env,
    });

/** Each of the settings is a `section.key=value`, or else a flag. */
export async function startMullion(
  scope: Scope,
  settings: readonly string[] = [],
  program = PROGRAM,
  env: NodeJS.ProcessEnv = {},
): Promise<RunningMullion> {
  const flags = settings.map((one) => (one.startsWith('--') ? one : `--set=${one}`));
  const started = await run(scope, program, flags, { ...homeAt(scope.temporaryFolder()), ...env });
  const { client, endpoint } = await connect(scope, started.launcher);
  return { ...started, client, endpoint, open: (url, options) => open(client, url, options) };
}
