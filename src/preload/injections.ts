// The operator's styles and scripts for this frame.
import { ipcRenderer, webFrame } from 'electron';
import { HAS_INJECTIONS, Ipc, type Injections } from '../common/ipc.ts';

/** Chromium's error page has the URL that has failed, in the main process's view. */
const isPage = (): boolean =>
  location.protocol !== 'chrome-error:' && location.href !== 'about:blank';

const ask = (): Injections | undefined =>
  isPage() ? (ipcRenderer.sendSync(Ipc.INJECTIONS) as Injections | undefined) : undefined;

/** Adds the styles, and returns the function that runs the scripts. */
export function inject(): () => void {
  let key: string | undefined;
  function setStyle(injections?: Injections): void {
    if (key !== undefined) webFrame.removeInsertedCSS(key);
    // Electron cannot remove a sheet of the user's origin.
    key = injections?.style ? webFrame.insertCSS(injections.style) : undefined;
  }

  const injections = HAS_INJECTIONS in globalThis ? ask() : undefined;
  setStyle(injections);
  ipcRenderer.on(Ipc.INJECTIONS, () => setStyle(ask()));
  return () => {
    for (const script of injections?.scripts ?? []) {
      // Chromium reports an error to the page's console. The last value would be copied to here.
      webFrame.executeJavaScript(`${script}\n;void 0`).catch(() => undefined);
    }
  };
}
