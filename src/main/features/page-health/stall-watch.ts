// Finds a load whose server has answered, but which shows nothing and gets no further.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Widget } from '../../core/widgets/widget.ts';
import { isBlank } from '../../core/widgets/blank.ts';

/** The watch starts only after this long. Most loads end sooner, and so cost nothing. */
const MAX_GRACE_MS = 5000;
/** Requests that a script makes do not count as progress of the load. */
const SCRIPTS_REQUESTS = ['XHR', 'Fetch', 'EventSource', 'Ping'];

interface NetworkEvent {
  requestId?: string;
  type?: string;
}

/** Resolves once no byte of the load has come for `quietMs`. */
function untilQuiet(
  { window }: Widget,
  quietMs: number,
  signal: AbortSignal,
  hasDialog: () => boolean,
): Promise<void> {
  const { devTools } = window;
  const polls = new Set<string | undefined>();

  return new Promise((resolve) => {
    const timer = setTimeout(() => {
      // A dialog waits for the viewer, not for the server.
      if (hasDialog()) timer.refresh();
      else resolve();
    }, quietMs);
    const handle = (method: string, parameters: unknown): void => {
      const { requestId, type = '' } = parameters as NetworkEvent;
      if (SCRIPTS_REQUESTS.includes(type)) polls.add(requestId);
      else if (method === 'Network.dataReceived' && !polls.has(requestId)) timer.refresh();
    };
    signal.addEventListener('abort', () => {
      clearTimeout(timer);
      devTools.off('message', handle);
      void devTools.trySend('Network.disable');
    });
    devTools.on('message', handle);
    void devTools.trySend('Network.enable', { maxTotalBufferSize: 0, maxResourceBufferSize: 0 });
  });
}

export function watchForStalls(widget: Widget, timeoutMs: number, hasDialog: () => boolean): void {
  const { page, window } = widget;
  let load: AbortController | undefined;
  const stop = (): void => load?.abort();

  async function watch(signal: AbortSignal): Promise<void> {
    await sleep(Math.min(timeoutMs / 4, MAX_GRACE_MS), undefined, { signal });
    const quiet = untilQuiet(widget, timeoutMs, signal, hasDialog);
    if (!(await isBlank(widget))) return;
    await quiet;
    if (!(await isBlank(widget)) || signal.aborted) return;
    page.giveUp(`it showed nothing, and the server sent nothing for ${timeoutMs} ms`);
  }

  page.on('asked', stop).on('settled', stop);
  window.contents.on('destroyed', stop);
  page.on('reached', () => {
    stop();
    const own = (load = new AbortController());
    const end = (): void => own.abort();
    watch(own.signal).then(end, end);
  });
}
