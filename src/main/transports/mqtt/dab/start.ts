// DAB 2.0, the Device Automation Bus. docs/dab.md says what each operation does on a box.
import { app } from 'electron';
import { release } from 'node:os';
import { withoutDots } from '../../../../common/fleet.ts';
import { endsWithin } from '../../../../common/waiting.ts';
import { versionsOf } from '../../../core/api/metrics.ts';
import { callsFor, type MakeCall } from '../../../core/api/own-calls.ts';
import type { Core } from '../../../core/core.ts';
import { pixelsOf } from '../../../core/scene/display.ts';
import type { Broker } from '../broker.ts';
import { applicationOperations } from './applications.ts';
import { describeMachine, ipAddress } from './device.ts';
import { keyOperations } from './keys.ts';
import type { Operations } from './operation.ts';
import { DabServer } from './server.ts';
import { settingOperations } from './system-settings.ts';
import { telemetryOperations } from './telemetry.ts';

/** How long a restart waits for the broker to confirm the response, and then for the disk. */
const RESTART_WAIT_MS = 2000;

function systemOperations(core: Core, call: MakeCall, deviceId: string): Operations {
  const { store, hooks, profiles, supervisor } = core;

  async function restart(answered: Promise<boolean>): Promise<void> {
    await endsWithin(answered, RESTART_WAIT_MS);
    // The supervisor kills the browser.
    await endsWithin(profiles.flush(), RESTART_WAIT_MS);
    supervisor.restart('A DAB client has asked for a restart', 'weston', { isAskedFor: true });
  }

  return {
    version: () => ({ versions: ['2.0'] }),

    'device/info'() {
      const { version, electron, weston } = versionsOf(core.compositor);
      const { display } = store.scene;
      const { width, height } = pixelsOf(display);
      return {
        ...describeMachine(deviceId),
        firmwareVersion: version,
        firmwareBuild: `Electron ${electron}, Weston ${weston}, Linux ${release()}`,
        ...(display.isConnected && { screenWidthPixels: width, screenHeightPixels: height }),
        // The browser's start, so that a client sees a restart. The clock may have been set since.
        uptimeSince: 1000 * Math.floor((Date.now() - performance.now()) / 1000),
        deviceId,
      };
    },

    'health-check/get'() {
      // An empty screen is what applications/exit was asked for.
      const problems = hooks.health()?.problems.filter(({ kind }) => kind !== 'no_start_window');
      if (!problems?.length) return { healthy: true };
      return { healthy: false, message: problems.map(({ message }) => message).join(' ') };
    },

    async 'output/image'() {
      const { png } = await call('screenshot', {});
      return { outputImage: `data:image/png;base64,${Buffer.from(png).toString('base64')}` };
    },

    'system/restart': (_request, answered) => void restart(answered),
  };
}

export function startDab(core: Core, broker: Broker, id: string): void {
  const deviceId = withoutDots(id).toLowerCase();
  const call = callsFor(core.dispatch, 'dab');
  // A reading that cannot be sent is dropped, since the next is near.
  const publish = (topic: string, message: object): void =>
    void broker
      .publish(`dab/${deviceId}/${topic}`, JSON.stringify(message), { qos: 0 })
      .catch(() => undefined);
  const operations = {
    ...systemOperations(core, call, deviceId),
    ...applicationOperations(core, call),
    ...keyOperations(call),
    ...settingOperations(call, () => app.getLocale()),
    ...telemetryOperations(core, publish),
  };
  new DabServer(broker, deviceId, operations, () => ({ ip: ipAddress() ?? '127.0.0.1', deviceId }));
}
