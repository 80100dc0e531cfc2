import { ipcRenderer, webFrame } from 'electron';
import { Ipc } from '../common/ipc.ts';
import { NO_PRINTING, PRINT_EVENT } from '../common/no-printing.ts';

export function refusePrinting(): void {
  // The main process runs it too, but is late for the first scripts of another site's frame.
  if (!process.isMainFrame) void webFrame.executeJavaScript(NO_PRINTING);
  addEventListener(PRINT_EVENT, () => {
    ipcRenderer.send(Ipc.PRINT);
  });
}
