import { webFrame } from 'electron';

type Install<Given, Result> = (given: Given) => Result;

/**
 * Runs a function in the page's own world, before the page's scripts. It travels as text, so it can
 * use nothing from around it. Functions in what it is given and gives can be called from both sides.
 */
export function runInPage<Given, Result>(
  install: Install<Given, Result> | string,
  given: Given,
): Result {
  // While a document is new, this calls back before it returns.
  let installInPage: Install<Given, Result> | undefined;
  void webFrame.executeJavaScript(`(${String(install)})`, false, (result: unknown) => {
    installInPage = result as Install<Given, Result>;
  });
  if (!installInPage) throw new Error('This frame runs no scripts.');
  return installInPage(given);
}
