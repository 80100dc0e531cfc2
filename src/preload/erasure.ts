// A page that saves its state as it leaves would undo an erase, so it is not told that it leaves.
import { ipcRenderer } from 'electron';
import { Ipc } from '../common/ipc.ts';

/** From these on, the document is on its way out. */
const LEAVING = ['pageswap', 'pagehide', 'unload'];
/** These also come when it stays. */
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

  // A window calls its listeners in the order that they came, so this cannot wait for the erase.
  listen();
  ipcRenderer.on(Ipc.ERASED, () => {
    isErased = true;
    // document.open() removes every listener.
    listen();
  });
}
