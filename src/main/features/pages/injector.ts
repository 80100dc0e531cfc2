import type { Session } from 'electron';
import * as z from 'zod';
import { Ipc } from '../../../common/ipc.ts';
import { NEW_WINDOW, type Injections } from '../../../common/pages.ts';
import type { Core } from '../../core/core.ts';
import type { Sender } from '../../core/widgets/frame-messages.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import { framesIn, tellFramesAndWait } from '../../platform/electron/frames.ts';
import { setSessionPreload } from '../../platform/sessions/session-preloads.ts';
import { parseMatch, type Matcher } from './match.ts';
import type { Config } from './settings.ts';

type Tables = Config['pages']['inject'];

/** This preload tells each new frame that it must ask for injections. */
const FLAG = 'has-injections';
/** Unlike a preload, a script of the DevTools protocol also runs in an about:blank frame. */
const ANNOUNCE = { source: `frameElement?.dispatchEvent(new Event('${NEW_WINDOW}'))` };

const matchersOf = (tables: Tables): Matcher[][] =>
  tables.map(({ match }) => [match].flat().flatMap((text) => parseMatch(text) ?? []));

/** Gives each frame that asks the styles and scripts for its URL. */
export class Injector {
  private readonly sessions: Session[] = [];
  private readonly prepared = new WeakSet<Widget['window']>();
  private readonly hadAnyAtStart: boolean;
  private matchers: Matcher[][];

  constructor(
    private readonly core: Core,
    private tables: Tables,
  ) {
    this.hadAnyAtStart = tables.length > 0;
    this.matchers = matchersOf(tables);
    core.frameMessages.onQuery(Ipc.INJECTIONS, z.string().optional(), this.answer.bind(this));
  }

  addSession(session: Session): void {
    this.sessions.push(session);
    if (this.tables.length > 0) setSessionPreload(session, FLAG, true);
  }

  prepare({ window }: Widget): void {
    if (this.tables.length === 0 || this.prepared.has(window)) return;
    this.prepared.add(window);
    const { contents, devTools, frameTargets } = window;
    const announce = (session?: string): void =>
      void devTools.trySend('Page.addScriptToEvaluateOnNewDocument', ANNOUNCE, session);
    announce();
    devTools.on('reattached', announce);
    frameTargets.on('attached', ({ session }) => announce(session));
    if (this.hadAnyAtStart) return;
    // Without the setting that a start gives Blink, only this starts the preload of a page whose
    // sandbox allows no scripts.
    contents.on('did-navigate', () => {
      if (this.tables.length > 0) void devTools.trySend('Runtime.evaluate', { expression: '0' });
    });
  }

  /** Resolves when the pages that are shown have their new styles, or are late. */
  async replace(tables: Tables): Promise<void> {
    if (tables === this.tables) return;
    this.tables = tables;
    this.matchers = matchersOf(tables);
    for (const session of this.sessions) setSessionPreload(session, FLAG, tables.length > 0);
    const restyle = async (widget: Widget): Promise<void> => {
      this.prepare(widget);
      const { contents, devTools, isMapped } = widget.window;
      const told = tellFramesAndWait(contents, Ipc.INJECTIONS).catch(() => undefined);
      // A hidden page may be frozen.
      if (isMapped) await devTools.waitBriefly(told);
    };
    await Promise.all(this.core.widgets.all().map(restyle));
  }

  /** The URLs are Electron's, so that no page can ask for another's injections. */
  private answer(inner: string | undefined, { widget, frame }: Sender): Injections | undefined {
    const target =
      inner === undefined
        ? frame
        : framesIn(frame).find(({ url, origin }) => url === inner && origin === frame.origin);
    if (!target || !URL.canParse(target.url)) return;
    if (this.core.hooks.all('isViewer').some((isViewer) => isViewer(widget, target.url))) return;
    const url = new URL(target.url);
    const found = this.tables.filter((_table, index) =>
      this.matchers[index]?.some((matches) => matches(url)),
    );
    return {
      style: found.map((table) => table.style_file ?? '').join(''),
      scripts: found.flatMap((table) => table.script_file ?? []),
    };
  }
}
