import { ipcRenderer, webFrame } from 'electron';
import { Ipc } from '../common/ipc.ts';
import { NO_PRINTING, PRINT_EVENT } from '../common/no-printing.ts';
import { Throttle } from '../common/throttle.ts';
import { LIMITS } from './limits.ts';

export function refusePrinting(): void {
  // The main process runs this script too, but is late for the first scripts of another site's
  // frame, and for what an opener does with its popup.
  if (!process.isMainFrame || opener) void webFrame.executeJavaScript(NO_PRINTING);
  const reports = new Throttle(LIMITS.print);
  const run = (): void => ipcRenderer.send(Ipc.PRINT);
  addEventListener(PRINT_EVENT, () => reports.add('print', { run }));
}
