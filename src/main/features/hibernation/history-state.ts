// A reload in a new process loses history.state, where routers keep their place. A step in the
// history would keep it, but would also take the page's data from the cache however stale it is.
import type { Widget } from '../../core/widgets/widget.ts';
import { runIsolated } from './position.ts';

const MAX_LENGTH = 65_536;

/** Resolves to the function that undoes it. Only what JSON can hold is kept. */
export async function keepHistoryState({
  page,
  window,
}: Widget): Promise<(() => void) | undefined> {
  const { contents, devTools } = window;
  const kept = await runIsolated(
    contents,
    'history.state && JSON.stringify([location.href, history.state])',
  );
  if (typeof kept !== 'string' || kept.length > MAX_LENGTH) return;
  const source = `{
    const [url, state] = JSON.parse(${JSON.stringify(kept)});
    if (window === top && location.href === url && !history.state) history.replaceState(state, '');
  }`;
  await devTools.trySend('Page.enable');
  const script = await devTools.trySend<object>('Page.addScriptToEvaluateOnNewDocument', {
    source,
    worldName: 'hibernation',
  });
  const undo = (): void => {
    page.off('reached', undoOnceLoaded);
    if (script) void devTools.trySend('Page.removeScriptToEvaluateOnNewDocument', script);
  };
  // A load that fails is tried again, and the state is for that try too.
  const undoOnceLoaded = ({ is }: { is: string }): void => {
    if (is === 'loaded') undo();
  };
  page.on('reached', undoOnceLoaded);
  return undo;
}
