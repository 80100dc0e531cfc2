// Runs in every frame, before its page and in a world of its own.
import { contextBridge, ipcRenderer } from 'electron';
import { Ipc, readPreloadSettings } from '../common/ipc.ts';
import { offerBridge } from './bridge.ts';
import { silenceLeavingOnceErased } from './erasure.ts';
import { offerHbbtv } from './hbbtv.ts';
import { inject } from './injections.ts';
import { servePage } from './page-host.ts';
import { servePdfs } from './pdf.ts';
import { refusePrinting } from './printing.ts';
import { followZoom, showLogicalSize } from './zoom.ts';

const settings = readPreloadSettings(process.argv);

if (process.isMainFrame) followZoom();
const runInjectedScripts = inject();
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
runInjectedScripts();
