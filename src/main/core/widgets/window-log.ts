// Logs when windows open, load and close, and what pages print if the configuration asks for that.
import { isLogged, log } from '../../base/log.ts';
import { findWindow, type Scene } from '../scene/scene.ts';
import type { Config } from '../settings.ts';
import type { Widget } from './widget.ts';

const CONSOLE_LINES_A_SECOND = 20;

/** The log itself cuts a web URL down to its host. A data: URL is all content. */
const shortUrl = (url: string): string =>
  /^https?:/.test(url) ? url : `${url.split(':')[0] ?? ''}:`;

export function logWindows(scene: Scene, previous: Scene): void {
  if (!isLogged('info')) return;
  for (const { id } of previous.windows)
    if (!findWindow(scene, id)) log(`Window ${id} has closed.`, 'info');
  for (const { id, kind } of scene.windows)
    if (id >= previous.nextId) log(`Window ${id} has opened, as a ${kind}.`, 'info');
}

export function logPage({ id, page, window }: Widget, settings: Config['log']): void {
  if (!isLogged('info')) return;
  page.on('settled', (shouldEmit) => {
    if (shouldEmit && page.state.is === 'loaded')
      log(`Widget ${id} has loaded ${shortUrl(page.url)}`, 'info');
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
}
