import type { Session } from 'electron';
import * as z from 'zod';
import { Ipc, type Injections } from '../../../common/ipc.ts';
import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import { framesOf } from '../../platform/electron/frames.ts';
import { parseMatch } from './match.ts';
import { setPreloadFlag } from './preload-flag.ts';
import type { Config } from './settings.ts';

type Tables = Config['pages']['inject'];

/** Returns the function that gives a page's injections. */
function compile(tables: Tables): (url: string) => Injections {
  const all = tables.map((table) => ({
    ...table,
    matchers: [table.match].flat().flatMap((text) => parseMatch(text) ?? []),
  }));
  return (address) => {
    const url = URL.canParse(address) && new URL(address);
    const found = all.filter(({ matchers }) => url && matchers.some((matches) => matches(url)));
    return {
      style: found.map((table) => table.style_file ?? '').join(''),
      scripts: found.flatMap((table) => table.script_file ?? []),
    };
  };
}

export function start(core: Core, { pages }: Config): Running {
  const sessions: Session[] = [];
  let tables = pages.inject;
  let injectionsAt = compile(tables);

  // The URL is Electron's, so that no page can ask for another's injections.
  core.frameMessages.onQuery(Ipc.INJECTIONS, z.undefined(), (_query, { frame }) =>
    injectionsAt(frame.url),
  );

  return {
    onSession(session) {
      sessions.push(session);
      if (tables.length > 0) setPreloadFlag(session, true);
    },
    onReload() {
      if (tables === pages.inject) return;
      tables = pages.inject;
      injectionsAt = compile(tables);
      for (const session of sessions) setPreloadFlag(session, tables.length > 0);
      for (const { window } of core.widgets.all())
        for (const frame of framesOf(window.contents)) frame.send(Ipc.INJECTIONS);
    },
  };
}
