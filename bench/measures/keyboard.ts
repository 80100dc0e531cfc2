import { setTimeout as sleep } from 'node:timers/promises';
import { SURFACE } from '../../e2e/support/colours.ts';
import { Key } from '../../src/client/index.ts';
import { startMullion } from '../contenders/mullion.ts';
import { STEP_DEADLINE_MS, within } from '../support/deadline.ts';
import { SCREEN } from '../support/platform.ts';
import { measureFrameMs } from '../support/probe.ts';
import { interleave } from '../support/sampling.ts';
import { untilQuiet } from '../support/settling.ts';
import type { Figure, Measure } from './measure.ts';

const ROUNDS = 12;
const FORM =
  'data:text/html,<body style="margin:0;background:white"><input autofocus style="width:300px;height:50px">';
const LATE_FORM = `data:text/html,<body style="margin:0;background:white"><script>
  setTimeout(() => (document.body.innerHTML = '<input style="width:300px;height:50px">'), 300)</script>`;
/** From the load until the viewer has seen the field and reached for it. */
const VIEWER_MS = 1300;
/** Beside the keys, and inside a full-screen widget. */
const WATCHED = { x: 5, y: SCREEN.height - 5 };

export const keyboard: Measure = {
  name: 'keyboard',
  title: "from selecting a field to the keyboard's pixels on the screen",
  async run(scope) {
    const mullion = await startMullion(scope);
    const { client, probe } = mullion;

    async function timeUntil(colour: string, act: () => Promise<unknown>): Promise<number> {
      await untilQuiet([mullion]);
      await probe.watch(WATCHED.x, WATCHED.y, colour);
      const askedAt = process.hrtime.bigint();
      await act();
      return (
        Number((await within(STEP_DEADLINE_MS, `the colour ${colour}`, probe.seen())) - askedAt) /
        1e6
      );
    }

    /** Each is the first time that its keyboard's process is used. */
    const selectBy = (select: () => Promise<unknown>) => async (): Promise<number> => {
      for (const enabled of [false, true]) await client.setVirtualKeyboard({ enabled });
      const form = await mullion.open(FORM);
      await form.untilLoaded();
      const time = await timeUntil(SURFACE.slice(1), select);
      await form.close();
      return time;
    };
    const pressOk = (): Promise<unknown> => client.sendKey({ key: Key.OK });
    const click = (): Promise<unknown> => client.clickCursorAbsolute({ x: 100, y: 20 });

    /** The page makes its field after its load, and nothing has the focus until the click. */
    async function selectLate(): Promise<number> {
      for (const enabled of [false, true]) await client.setVirtualKeyboard({ enabled });
      await client.clickCursorAbsolute({ x: 600, y: 300 });
      const form = await mullion.open(LATE_FORM);
      await form.untilLoaded();
      await sleep(VIEWER_MS);
      const time = await timeUntil(SURFACE.slice(1), click);
      await form.close();
      return time;
    }

    const samplers = {
      ok: selectBy(pressOk),
      click: selectBy(click),
      late: selectLate,
    };
    await interleave(1, samplers);
    const times = await interleave(ROUNDS, samplers);
    const frameMs = await measureFrameMs(probe);
    const first = (how: string, samples: number[]): Figure => ({
      label: `The keyboard's first opening, ${how}`,
      unit: 'frames',
      samples: samples.map((time) => time / frameMs),
      target: { atMost: 3 },
    });
    return [
      first('by OK', times.ok),
      first('by a click', times.click),
      first('for a field that came late', times.late),
    ];
  },
};
