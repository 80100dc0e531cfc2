// A preload of its own, which frames get only once a language or a time zone has been set.
import { ipcRenderer, webFrame } from 'electron';
import { Ipc } from '../common/ipc.ts';

// While this waits, the main process sends the overrides, which so are queued before the page's bytes.
const isCacheStale: unknown = ipcRenderer.sendSync(Ipc.LOCALE);
// The memory cache would show a video's card in the last language.
if (isCacheStale === true) webFrame.clearCache();
