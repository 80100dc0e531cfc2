import { freeEndpoint } from '../../e2e/support/free-endpoint.ts';
import { startBareElectron } from '../contenders/bare-electron.ts';
import { startMullion } from '../contenders/mullion.ts';
import { startCClient } from '../support/c-client.ts';
import { stillPage } from '../support/pages.ts';
import { interleave } from '../support/sampling.ts';
import { untilQuiet } from '../support/settling.ts';
import type { Measure } from './measure.ts';

const ROUNDS = 15;
const CALLS = 2000;

export const roundTrip: Measure = {
  name: 'round-trip',
  title: `the median of ${CALLS} calls from C, one after the other, over TCP`,
  async run(scope) {
    const bare = await startBareElectron(scope);
    const echoEndpoint = await freeEndpoint();
    await bare.echo(echoEndpoint);
    const mullion = await startMullion(scope);
    const widget = await mullion.open(stillPage('204060'), { width: 640, height: 360 });
    await widget.untilLoaded();

    const sample = (mode: string, target: string | number) => async () => {
      await untilQuiet([bare, mullion]);
      return Number(await startCClient(scope, mullion.endpoint, mode, target, CALLS)());
    };
    const times = await interleave(ROUNDS, {
      echo: sample('echoes', echoEndpoint),
      move: sample('moves', widget.id),
    });
    return [
      { label: "An echo in Electron's main process", unit: 'µs', samples: times.echo },
      {
        label: 'setPositionAbsolute',
        unit: 'µs',
        samples: times.move,
        baseline: times.echo,
        target: { atMost: 3 },
      },
    ];
  },
};
