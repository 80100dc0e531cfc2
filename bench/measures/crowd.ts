import { startMullion, type RunningMullion } from '../contenders/mullion.ts';
import { startCClient } from '../support/c-client.ts';
import { settledFootprint } from '../support/memory.ts';
import { stillPage } from '../support/pages.ts';
import { interleave } from '../support/sampling.ts';
import type { Scope } from '../support/scope.ts';
import { untilQuiet } from '../support/settling.ts';
import type { Measure } from './measure.ts';

const [FEW, MANY] = [6, 60];
const TILE = { width: 128, height: 120 };
const COLUMNS = 10;
const ROUNDS = 9;
const CALLS = 2000;

/** All are on the screen, side by side. Gives the last one's id. */
async function fill({ open, client }: RunningMullion, count: number): Promise<number> {
  let id = 0;
  for (let index = (await client.getScene()).windows.length; index < count; index++) {
    const [x, y] = [(index % COLUMNS) * TILE.width, Math.floor(index / COLUMNS) * TILE.height];
    const widget = await open(stillPage((0x204060 + index).toString(16)), { x, y, ...TILE });
    await widget.untilLoaded();
    ({ id } = widget);
  }
  return id;
}

/** What each widget has added to the memory of a Mullion with none. */
async function memoryOfEach(scope: Scope): Promise<{ few: number; many: number }> {
  const mullion = await startMullion(scope);
  const totalWith = async (count: number): Promise<number> => {
    await fill(mullion, count);
    return (await settledFootprint(mullion.pids)).totalMb;
  };
  const empty = await totalWith(0);
  return {
    few: ((await totalWith(FEW)) - empty) / FEW,
    many: ((await totalWith(MANY)) - empty) / MANY,
  };
}

export const crowd: Measure = {
  name: 'crowd',
  title: `from ${FEW} to ${MANY} widgets`,
  async run(scope) {
    const each = await scope.inner(memoryOfEach);

    const [few, many] = [await startMullion(scope), await startMullion(scope)];
    const moves = async (mullion: RunningMullion, count: number) => {
      const id = await fill(mullion, count);
      return async () => {
        await untilQuiet([few, many]);
        return Number(await startCClient(scope, mullion.endpoint, 'moves', id, CALLS)());
      };
    };
    const times = await interleave(ROUNDS, {
      few: await moves(few, FEW),
      many: await moves(many, MANY),
    });

    return [
      { label: `Memory a widget, of ${FEW}`, unit: 'MB', samples: [each.few] },
      {
        label: `Memory a widget, of ${MANY}`,
        unit: 'MB',
        samples: [each.many],
        baseline: [each.few],
        target: { atMost: 1 },
      },
      { label: `A move from C, among ${FEW}`, unit: 'µs', samples: times.few },
      {
        label: `A move from C, among ${MANY}`,
        unit: 'µs',
        samples: times.many,
        baseline: times.few,
        target: { atMost: 2 },
      },
    ];
  },
};
