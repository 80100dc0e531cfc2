// The table of faults.
import { rmSync, writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import type { ProblemKind } from '../../src/common/health.ts';
import type { Box } from '../support/box.ts';
import { SERVER_FAILURES, type FailingServer } from './failing-server.ts';
import type { SoakScene } from './scene.ts';
import { cpuTicksOf, processesOf, signallerOf, type ProcessKind } from './victims.ts';

export const DISKS_MIB = { disk: 32, runtime: 8 };

export interface Target {
  box: Box;
  scene: SoakScene;
  server: FailingServer;
  /** Where the small disks are mounted, in the box's namespace. */
  disks: Record<keyof typeof DISKS_MIB, string>;
  /** A seeded choice. */
  pick: <Item>(items: Item[]) => Item;
}

/** A fault that has found its victim, so that two can begin in the same moment. */
export interface Prepared {
  begin(): unknown;
  /** The widgets whose own page is at fault. */
  guilty?(): (number | undefined)[];
  /** A cause that Mullion cannot remove. Health must name one of the kinds, if any are given. */
  lasting?: { kinds: ProblemKind[]; spoils?: number; end(): unknown };
  /** Runs once the screen is right again. */
  cleanUp?(): void;
}

export interface Fault {
  /** The picture gets the time that a hang may take, and not that of a kill. */
  isHang?: boolean;
  /** It may come in the middle of a burst of calls, since no call changes its victim. */
  suitsBurst?: boolean;
  /** It shows only when a page needs a new process. */
  needsNewPage?: boolean;
  prepare(target: Target): Prepared | Promise<Prepared>;
}

const PROCESSES: Record<ProcessKind, Omit<Fault, 'prepare'>> = {
  page: {},
  frame: {},
  'built-in-page': {},
  spare: { needsNewPage: true },
  gpu: { suitsBurst: true },
  'gpu-zygote': { suitsBurst: true },
  zygote: { suitsBurst: true, needsNewPage: true },
  'zygote-init': { suitsBurst: true, needsNewPage: true },
  utility: { suitsBurst: true },
  main: { suitsBurst: true },
  weston: { suitsBurst: true },
  player: { suitsBurst: true },
};

const signalling = (kind: ProcessKind, signal: 'SIGKILL' | 'SIGSTOP'): Fault => ({
  ...PROCESSES[kind],
  isHang: signal === 'SIGSTOP',
  async prepare({ box, scene, pick }) {
    let [now, pids, ticks] = [await scene.read(), [] as number[], ''];
    const find = async () => {
      const before = ticks;
      now = await scene.read();
      pids = processesOf(box, now, scene.ids.start!)[kind];
      ticks = pids.map(cpuTicksOf).join();
      // No widget takes a spare that is still starting. A second one is a page that opens or closes.
      const isFound = kind === 'spare' ? pids.length === 1 && ticks === before : pids.length > 0;
      return { kind, isFound };
    };
    await expect.poll(find, { intervals: [500] }).toEqual({ kind, isFound: true });
    const pid = pick(pids);
    const send = signallerOf(pid);
    const owner = now.windows.find((window) => window.pid === pid)?.id;
    return {
      begin: () => send(signal),
      guilty: () => [kind === 'spare' ? scene.ids.new : owner],
      // Mullion may leave a stopped process alone for as long as nothing needs it.
      cleanUp: () => send('SIGCONT'),
    };
  },
});

const filling = (disk: keyof typeof DISKS_MIB): Fault => ({
  prepare({ box, disks }) {
    const filler = `/proc/${box.launcher.process.pid}/root${disks[disk]}/filler`;
    return {
      begin() {
        try {
          writeFileSync(filler, Buffer.alloc((DISKS_MIB[disk] + 1) * 2 ** 20));
        } catch (error) {
          if (error.code === 'ENOSPC') return;
          throw error;
        }
        throw new Error(`${disks[disk]} did not fill up.`);
      },
      lasting: { kinds: ['disk_full'], end: () => rmSync(filler) },
    };
  },
});

const failing = (failure: string): Fault => ({
  prepare: ({ box, scene, server }) => ({
    async begin() {
      server.fail(failure);
      await scene.retry(() => box.client.reload({ id: scene.ids.start! }));
    },
    lasting: {
      kinds: ['page_failed', 'page_stuck'],
      spoils: scene.ids.start,
      end: () => server.start(),
    },
  }),
});

/** What a page does in each turn of a flood. */
const FLOODS = {
  console: 'console.log(count)',
  title: 'title.textContent = count',
  messages: `frames[0].postMessage(count, '*')`,
  history: `history.replaceState(null, '', '#' + count)`,
  storage: 'localStorage.flood = count',
};

const flooding = (statement: string): Fault => ({
  // Mullion stops a flooding page for a time, and the page has its backlog to work off.
  isHang: true,
  prepare({ box, scene }) {
    const id = scene.ids.start!;
    const run = (script: string) =>
      scene.retry(() => box.client.call('evaluate', { id, script, timeoutMs: 25_000 }));
    const flood = `{
      const title = document.head.appendChild(document.createElement('title'));
      let count = 0;
      window.flood ??= setInterval(() => {
        for (let turn = 0; turn < 500; turn++, count++) ${statement};
      });
    }`;
    return {
      async begin() {
        const { code, message } = await run(flood);
        if (code < 0) throw new Error(`The flood did not begin: ${message}`);
      },
      guilty: () => [id],
      lasting: { kinds: [], end: () => run('clearInterval(window.flood); delete window.flood') },
    };
  },
});

export const PROCESS_FAULTS: Record<string, Fault> = Object.fromEntries(
  (Object.keys(PROCESSES) as ProcessKind[]).flatMap((kind) => [
    [`kill-${kind}`, signalling(kind, 'SIGKILL')],
    [`stop-${kind}`, signalling(kind, 'SIGSTOP')],
  ]),
);

export const FAULTS: Record<string, Fault> = {
  ...PROCESS_FAULTS,
  'full-disk': filling('disk'),
  'full-runtime': filling('runtime'),
  ...Object.fromEntries(SERVER_FAILURES.map((way) => [`server-${way}`, failing(way)])),
  ...Object.fromEntries(
    Object.entries(FLOODS).map(([name, statement]) => [`flood-${name}`, flooding(statement)]),
  ),
};

/** Faults at once, of which one hinders the other's cure. */
export const PAIRS = [
  'kill-gpu+kill-gpu-zygote',
  'kill-gpu+stop-gpu-zygote',
  'kill-page+stop-zygote',
  'kill-page+stop-gpu',
  'stop-main+stop-weston',
  'full-disk+kill-main',
  'full-runtime+kill-weston',
];
