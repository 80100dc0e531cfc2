// Gives an HbbTV page its script, which the main process keeps until such a page asks for it.
import { ipcRenderer, webFrame } from 'electron';
import { Allowance } from '../common/allowance.ts';
import { XHTML, type HbbtvQuery, type InstallHbbtv, type Setup } from '../common/hbbtv.ts';
import { Ipc } from '../common/ipc.ts';
import { LIMITS } from './limits.ts';
import { loadInPage } from './page-world.ts';

const ask = (query: HbbtvQuery): unknown => ipcRenderer.sendSync(Ipc.HBBTV, query);

/** Spares nearly all ordinary frames the question. */
function mayBeHbbtv(): boolean {
  try {
    return document.contentType === XHTML || top?.document.contentType === XHTML;
  } catch {
    // The top frame has another origin.
    return false;
  }
}

/** Returns the function that adds the listeners which must follow the remote control's. */
export function offerHbbtv(): (() => void) | undefined {
  const setup = mayBeHbbtv() && (ask({ is: 'setup' }) as Setup | false | undefined);
  if (!setup) return;
  const allowance = new Allowance(LIMITS.hbbtvQueries);
  return (loadInPage(setup.script) as InstallHbbtv)(
    JSON.stringify(setup.terminal),
    setup.kind,
    (json) => allowance.take() && ask(JSON.parse(json) as HbbtvQuery) === true,
    (css) => void webFrame.insertCSS(css, { cssOrigin: 'user' }),
  );
}
