// Runs in every frame, before its page and in a world of its own.
import { contextBridge, ipcRenderer } from 'electron';
import { Ipc, readPreloadSettings } from '../common/ipc.ts';
import { HAS_PRELOAD } from '../common/pages.ts';
import { offerBridge } from './bridge.ts';
import { silenceLeavingOnceErased } from './erasure.ts';
import { applyGestures } from './gestures.ts';
import { offerHbbtv } from './hbbtv.ts';
import { inject } from './injections.ts';
import { servePage } from './page-host.ts';
import { servePdfs } from './pdf.ts';
import { refusePrinting } from './printing.ts';
import { followZoom, showLogicalSize } from './zoom.ts';

const settings = readPreloadSettings(process.argv);

Object.assign(globalThis, { [HAS_PRELOAD]: true });
ipcRenderer.on(Ipc.CLOSE_PORT, ({ ports: [port] }) => port?.close());
ipcRenderer.on(Ipc.PAUSE, () => void ipcRenderer.sendSync(Ipc.PAUSE));
if (process.isMainFrame) followZoom();
const runInjectedScripts = inject();
if (settings?.gestures && !settings.isBuiltIn) applyGestures(settings.gestures);
try {
  if (settings?.logicalSize) showLogicalSize(settings.logicalSize);
  if (settings?.isBuiltIn) {
    contextBridge.exposeInMainWorld('mullionAct', (action: unknown) => {
      ipcRenderer.sendSync(Ipc.BUILT_IN_PAGE_ACTION, action);
    });
  }
  silenceLeavingOnceErased();
  refusePrinting();
  servePdfs();
  // Unlike location.origin, this is "null" in a sandboxed frame.
  if (settings?.bridgeOrigins?.includes(self.origin)) offerBridge(settings.textBytes);
  const finishHbbtv = offerHbbtv();
  if (settings) servePage(settings);
  finishHbbtv?.();
} finally {
  // Some of the above throws in a frame that may run no scripts.
  runInjectedScripts();
}
