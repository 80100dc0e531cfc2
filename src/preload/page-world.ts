import { webFrame } from 'electron';

/**
 * Runs one of src/generated/main-world.ts in the page's own world, before the page's scripts, and
 * returns its `install` function. Functions, elements and plain values can pass both ways.
 */
export function loadInPage(script: string): unknown {
  // While a document is new, this calls back before it returns.
  let install: unknown;
  void webFrame.executeJavaScript(script, false, (result: unknown) => {
    install = result;
  });
  if (!install) throw new Error('This frame runs no scripts.');
  return install;
}
