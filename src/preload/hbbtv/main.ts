// This folder is the script of HbbTV pages, and runs in the page's own world. It is given nothing
// that the page could not be, so a page that replaces what it uses breaks only its own API.
import { type HbbtvQuery, type InstallHbbtv, type Terminal } from '../../common/hbbtv.ts';
import { followAit } from './ait.ts';
import { Application } from './application.ts';
import { AV_STYLE } from './av-screen.ts';
import { defineKeyCodes } from './key-codes.ts';
import { Keys } from './keys.ts';
import { forgiveFragments, hideParserError } from './markup.ts';
import { serveObjects } from './objects.ts';
import { showPlane } from './plane.ts';

const SHARED = Symbol.for('mullion.application');

/** A terminal has no scroll bars, its font has no serifs, and its own objects take no room. */
const STYLE = `
  :root { font-family: Tiresias, sans-serif }
  * { scrollbar-width: none }
  object[type^="application/oipf" i] { position: absolute; width: 0; height: 0 }
  ${AV_STYLE}`;

/** The application of the page that has this frame, if that has the same origin. */
function findParents(): Application | undefined {
  try {
    return Reflect.get(parent, SHARED) as Application | undefined;
  } catch {
    return undefined;
  }
}

export const install: InstallHbbtv = (terminalJson, kind, askInJson, addStyle) => {
  const terminal = JSON.parse(terminalJson) as Terminal;
  const ask = (query: HbbtvQuery): boolean => askInJson(JSON.stringify(query));
  if (kind === 'ait') {
    addStyle(':root { display: none }');
    followAit();
    return () => undefined;
  }
  const application = findParents() ?? new Application(ask);
  Object.defineProperty(window, SHARED, { value: application });

  showPlane();
  Object.defineProperty(navigator, 'userAgent', { value: terminal.userAgent, configurable: true });
  Object.assign(window, { debug: console.debug });
  addStyle(STYLE);
  defineKeyCodes();
  hideParserError();
  forgiveFragments(serveObjects(application, terminal));
  return new Keys(application).hideKeysOutsideKeyset;
};
