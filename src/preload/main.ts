// Runs in every frame, before its page and in a world of its own.
import { contextBridge, ipcRenderer, webFrame } from 'electron';
import { Ipc, readPreloadSettings } from '../common/ipc.ts';
import { offerBridge } from './bridge.ts';
import { servePage } from './page-host.ts';

const settings = readPreloadSettings(process.argv);

// Unlike the main process's, this zoom is not shared with other windows on the same site.
ipcRenderer.on(Ipc.ZOOM, (_event, factor: number) => {
  webFrame.setZoomFactor(factor);
});

if (settings?.isOwnPage) {
  contextBridge.exposeInMainWorld('mullionAct', (action: unknown) => {
    ipcRenderer.sendSync(Ipc.OWN_PAGE_ACTION, action);
  });
}
// Unlike location.origin, this is "null" in a sandboxed frame.
if (settings?.bridgeOrigins.includes(self.origin)) offerBridge(settings.textBytes);
if (settings) servePage(settings);
