import { SURFACE } from '../../e2e/support/colours.ts';
import { Key } from '../../src/client/index.ts';
import { startMullion } from '../contenders/mullion.ts';
import { STEP_DEADLINE_MS, within } from '../support/deadline.ts';
import { stillPage } from '../support/pages.ts';
import { SCREEN } from '../support/platform.ts';
import { interleave } from '../support/sampling.ts';
import { untilQuiet } from '../support/settling.ts';
import type { Measure } from './measure.ts';

const ROUNDS = 24;
const FORM =
  'data:text/html,<body style="margin:0;background:white"><input autofocus style="width:300px;height:50px">';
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

    let colour = 0x204060;
    async function openWidget(): Promise<number> {
      const own = (colour++).toString(16);
      let opened: ReturnType<typeof mullion.open> | undefined;
      const time = await timeUntil(own, () => (opened = mullion.open(stillPage(own))));
      await (await opened)?.untilLoaded();
      await (await opened)?.close();
      return time;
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

    /** The viewer is quicker than the keyboard's process, which starts only now. */
    async function selectUnforeseen(): Promise<number> {
      await client.setVirtualKeyboard({ enabled: false });
      const form = await mullion.open(FORM);
      await form.untilLoaded();
      await untilQuiet([mullion]);
      await client.setVirtualKeyboard({ enabled: true });
      const time = await timeUntil(SURFACE.slice(1), pressOk);
      await form.close();
      return time;
    }

    const samplers = {
      widget: openWidget,
      ok: selectBy(pressOk),
      click: selectBy(() => client.clickCursorAbsolute({ x: 100, y: 20 })),
      unforeseen: selectUnforeseen,
    };
    await interleave(1, samplers);
    const times = await interleave(ROUNDS, samplers);
    const compared = { unit: 'ms', baseline: times.widget };
    return [
      { label: 'Opening a widget', unit: 'ms', samples: times.widget },
      { label: 'Keyboard, by OK', samples: times.ok, ...compared, target: { atMost: 1 } },
      { label: 'Keyboard, by a click', samples: times.click, ...compared, target: { atMost: 1 } },
      { label: 'Keyboard, with no process yet', samples: times.unforeseen, ...compared },
    ];
  },
};
