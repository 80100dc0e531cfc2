// A page that saves its state as it leaves would undo an erase, so it gets none of those events.
import { ipcRenderer } from 'electron';
import { Ipc } from '../common/ipc.ts';

/** From these events on, the document is being left. */
const LEAVING = ['pageswap', 'pagehide', 'unload'];
/** These events also come when the document stays. */
const OTHERS = ['beforeunload', 'visibilitychange', 'blur', 'focusout'];

export function silenceLeavingOnceErased(): void {
  let isErased = false;
  let isLeaving = false;
  const silence = (event: Event): void => {
    isLeaving ||= event.isTrusted && LEAVING.includes(event.type);
    if (isErased && (isLeaving || event.type === 'beforeunload')) event.stopImmediatePropagation();
  };
  const listen = (): void => {
    for (const type of [...LEAVING, ...OTHERS]) addEventListener(type, silence, true);
  };

  // A window calls listeners in the order that they were added, so ours must precede the page's.
  listen();
  ipcRenderer.on(Ipc.ERASED, () => {
    isErased = true;
    // document.open() removes every listener.
    listen();
  });
}
