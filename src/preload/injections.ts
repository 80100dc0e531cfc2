// The operator's styles and scripts, for this frame and for those in it that get no preload.
/* eslint-disable no-restricted-syntax -- the scripts are the operator's, and depend on no helper */
import { ipcRenderer, webFrame, type WebFrame } from 'electron';
import { Ipc } from '../common/ipc.ts';
import { HAS_INJECTIONS, type Injections } from '../common/pages.ts';
import { watchBareFrames } from './bare-frames.ts';

/** Any number but those of the page's world, the preload's and extensions'. */
const SCRIPTS_WORLD = 1000;

/** Chromium's error page has the URL that has failed, in the main process's view. */
const isPage = ({ URL: url, contentType }: Document): boolean =>
  !/^(chrome-error:|about:blank)/.test(url) && !contentType.endsWith('/pdf');

/** Chromium reports a script's error to the page's console. */
function run(frame: WebFrame, script: string): void {
  // The script's last value would be copied to this world.
  const code = `${script}\n;void 0`;
  const ignore = (): void => undefined;
  // While a document is new, this calls back before it returns.
  const answers: unknown[] = [];
  frame.executeJavaScript('true', false, (answer) => answers.push(answer)).catch(ignore);
  if (answers[0] === true) {
    frame.executeJavaScript(code).catch(ignore);
    return;
  }
  // A sandbox that allows no scripts still runs those of a world with a policy of its own.
  frame.setIsolatedWorldInfo(SCRIPTS_WORLD, { securityOrigin: location.origin, csp: '' });
  frame.executeJavaScriptInIsolatedWorld(SCRIPTS_WORLD, [{ code }]).catch(ignore);
}

/** One document's injections. */
class Injected {
  private key?: string;
  private scripts: string[] = [];

  constructor(
    private readonly frame: WebFrame,
    readonly page: Document,
  ) {}

  /** Asks the main process, and replaces the styles. */
  update(): void {
    const { frame, page } = this;
    if (!isPage(page)) return;
    const url = frame === webFrame ? undefined : page.URL;
    const answer = ipcRenderer.sendSync(Ipc.INJECTIONS, url) as Injections | undefined;
    if (this.key !== undefined) frame.removeInsertedCSS(this.key);
    // The sheet has the author's origin, since Electron cannot remove one of the user's.
    this.key = answer?.style ? frame.insertCSS(answer.style) : undefined;
    this.scripts = answer?.scripts ?? [];
  }

  runScripts(): void {
    for (const script of this.scripts.splice(0)) run(this.frame, script);
  }
}

/** Adds the styles, and returns the function that runs the scripts. */
export function inject(): () => void {
  const own = new Injected(webFrame, document);
  let all = [own];
  const stillOpen = (): Injected[] => all.filter(({ page }) => page.defaultView);
  const serveBareFrames = (): void =>
    watchBareFrames((frame, page) => {
      const inner = new Injected(frame, page);
      all = [...stillOpen(), inner];
      inner.update();
      inner.runScripts();
    });

  let isServing = HAS_INJECTIONS in globalThis;
  if (isServing) {
    own.update();
    serveBareFrames();
  }
  ipcRenderer.on(Ipc.INJECTIONS, () => {
    if (!isServing) serveBareFrames();
    isServing = true;
    for (const one of stillOpen()) one.update();
  });
  return () => own.runScripts();
}
