// Logs each window's life, and what pages print if that is asked for.
import type { Config } from '../config/schema.ts';
import { isLogged, log } from '../log.ts';
import { findWindow } from '../scene/scene.ts';
import type { SceneStore } from '../scene/store.ts';
import type { Widgets } from '../widgets/widgets.ts';

const CONSOLE_LINES_A_SECOND = 20;

/** The log itself cuts a web URL down to its host. A data: URL is all content. */
const placeOf = (url: string): string =>
  /^https?:/.test(url) ? url : `${url.split(':')[0] ?? ''}:`;

export function narrate(store: SceneStore, widgets: Widgets, settings: Config['log']): void {
  if (!isLogged('info')) return;
  store.on('changed', (scene, previous) => {
    for (const { id } of previous.windows)
      if (!findWindow(scene, id)) log(`Window ${id} has closed.`, 'info');
    for (const { id, kind } of scene.windows)
      if (id >= previous.nextId) log(`Window ${id} has opened, as a ${kind}.`, 'info');
  });
  widgets.on('opened', ({ id, page, window }) => {
    page.on('settled', (isNews) => {
      if (isNews && page.state.is === 'loaded')
        log(`Widget ${id} has loaded ${placeOf(page.url)}`, 'info');
    });
    if (!settings.console) return;
    let [second, lines] = [0, 0];
    // Electron 33 gives the message as an argument, and later ones in the event.
    window.contents.on('console-message', (event: { message?: string }, _level, message) => {
      const now = Math.floor(performance.now() / 1000);
      [second, lines] = [now, now === second ? lines + 1 : 1];
      if (lines <= CONSOLE_LINES_A_SECOND)
        log(`Widget ${id} says: ${event.message ?? message}`, 'info');
    });
  });
}
