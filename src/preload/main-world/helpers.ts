// What the main process calls in a page, by way of common/page-helpers.ts.
import type { HELPERS_KEY, PageHelpers } from '../../common/page-helpers.ts';
import {
  apply,
  defineProperty,
  deleteProperty,
  freeze,
  get,
  globalEval,
  hasFocus,
  ownWindow,
  Promise,
  requestAnimationFrame,
  set,
  stringify,
  then,
} from './builtins.ts';

const KEY: typeof HELPERS_KEY = 'mullion-helpers';

/**
 * Makes a promise with its own `then` and `constructor`, since the page may replace the
 * prototype's.
 */
function promise<Value>(
  start: (resolve: (value: Value) => void, reject: (error: unknown) => void) => void,
): Promise<Value> {
  const made = new Promise<Value>(start);
  defineProperty(made, 'then', { __proto__: null, value: then });
  defineProperty(made, 'constructor', { __proto__: null, value: undefined });
  return made;
}

const outcomes: object = { __proto__: null };
const heldBack: object = { __proto__: null };

function toJson(id: string, script: string, maxLength: number): Promise<string | number> {
  return promise((resolve, reject) => {
    const finish = (value: unknown): void => {
      try {
        const json = stringify(value) ?? 'null';
        // eslint-disable-next-line no-restricted-syntax -- a string's length is its own property
        const length = json.length;
        if (length > maxLength) set(heldBack, id, json);
        resolve(length > maxLength ? length : json);
      } catch (error) {
        reject(error);
      }
    };
    const result = globalEval(script);
    try {
      void apply(then, result, [finish, reject]);
    } catch {
      // The result is a plain value, or a library's promise.
      const settled = promise((settle) => {
        settle(result);
      });
      void apply(then, settled, [finish, reject]);
    }
  });
}

const helpers: PageHelpers & { __proto__: null } = {
  __proto__: null,
  evaluate(id, script, maxLength) {
    if (!get(outcomes, id)) set(outcomes, id, toJson(id, script, maxLength));
    return get(outcomes, id) as Promise<string | number>;
  },
  heldBack: (id) => get(heldBack, id) as string | undefined,
  forget(id) {
    deleteProperty(outcomes, id);
    deleteProperty(heldBack, id);
  },
  waitForFrames: (count) =>
    promise<undefined>((resolve) => {
      const next = (): void => {
        if (count-- > 0) apply(requestAnimationFrame, ownWindow, [next]);
        else resolve(undefined);
      };
      next();
    }),
  hasFocus: () => apply(hasFocus, get(ownWindow, 'document'), []),
};
defineProperty(ownWindow, KEY, { __proto__: null, value: freeze(helpers) });

export const install = (): PageHelpers => helpers;
