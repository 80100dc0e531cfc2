// The scripts that the main process runs in a page. A page can replace any global, so each script
// is a call of a helper that the preload has put where the page cannot change it.
import { HELPERS } from '../generated/main-world.ts';

export const HELPERS_KEY = 'mullion-helpers';

export interface PageHelpers {
  /**
   * Returns the script's result as JSON, or only its length if that is past `maxLength`. A second
   * call with the same id returns the same result, until `forget`.
   */
  evaluate: (id: string, script: string, maxLength: number) => Promise<string | number>;
  /** The JSON that `evaluate` has held back. */
  heldBack: (id: string) => string | undefined;
  forget: (id: string) => void;
  waitForFrames: (count: number) => Promise<void>;
  hasFocus: () => boolean;
}

export function helperScript<Name extends keyof PageHelpers>(
  name: Name,
  ...given: Parameters<PageHelpers[Name]>
): string {
  // A document without a preload has no scripts of its own, so its globals are still Chromium's.
  const helpers = `(this['${HELPERS_KEY}'] ?? ${HELPERS}())`;
  return `${helpers}.${name}(${given.map((value) => JSON.stringify(value)).join()})`;
}
