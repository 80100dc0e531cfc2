import { Code, MullionError } from '../../../common/codes.ts';
import { helperScript } from '../../../common/page-helpers.ts';
import { messageOf } from '../../../common/text.ts';
import { endsWithin, Sequence } from '../../../common/waiting.ts';
import type { DevTools } from '../../platform/electron/devtools.ts';
import { discardedReply, SMALL_REPLY_BYTES } from '../api/reply-limit.ts';

const MAX_ERROR_LENGTH = 500;
/**
 * With more of a page's scripts running, large results stay in the page and are fetched one by one.
 */
const MAX_UNPACED = 2;
/** A page that is left never answers, which must not hold up the next page's results. */
const FETCH_TIMEOUT_MS = 5000;

const pages = new WeakMap<DevTools, { running: number; fetches: Sequence }>();

interface RemoteValue {
  value?: unknown;
  description?: string;
}

interface Outcome {
  result: RemoteValue;
  exceptionDetails?: { text: string; exception?: RemoteValue };
}

export interface Evaluation {
  /** Resolves when later calls may go ahead: the script's first run has ended, or is late. */
  started: Promise<void>;
  json: Promise<string>;
}

function valueOf({ result, exceptionDetails }: Outcome): RemoteValue {
  if (!exceptionDetails) return result;
  const { exception, text } = exceptionDetails;
  const cause = exception?.description ?? (exception ? JSON.stringify(exception.value) : text);
  throw new Error(cause.split('\n    at ')[0]);
}

function inTurn(fetches: Sequence, fetchJson: () => Promise<string>): Promise<string> {
  return new Promise((resolve, reject) => {
    void fetches.run(() => endsWithin(fetchJson().then(resolve, reject), FETCH_TIMEOUT_MS));
  });
}

/** Unlike Electron's executeJavaScript, this waits for no load, and ends a script that loops. */
export function evaluate(
  devTools: DevTools,
  script: string,
  timeoutMs: number,
  maxBytes: number,
): Evaluation {
  const deadline = performance.now() + timeoutMs;
  // Electron sends a pending command again whenever the page makes a frame, so the page keeps the
  // first run's outcome by this id (https://github.com/electron/electron/issues/43875).
  const id = crypto.randomUUID();
  const run = (expression: string): Promise<Outcome> =>
    devTools.send('Runtime.evaluate', { expression, timeout: timeoutMs, awaitPromise: true });
  const page = pages.get(devTools) ?? { running: 0, fetches: new Sequence() };
  pages.set(devTools, page);
  const fetchHeldBack = async (): Promise<string> => {
    if (performance.now() >= deadline) throw new Error('its result came too late.');
    const { value } = valueOf(await run(helperScript('heldBack', id)));
    if (typeof value === 'string') return value;
    throw new Error('the page was left before its result was read.');
  };
  // DevTools' own copy by value knows no toJSON, so a date or a rectangle would come back empty.
  const maxLength = page.running < MAX_UNPACED ? maxBytes : SMALL_REPLY_BYTES;
  const result = run(helperScript('evaluate', id, script, maxLength)).then((outcome) => {
    const { value } = valueOf(outcome);
    if (typeof value !== 'number') return String(value);
    if (value <= maxBytes) return inTurn(page.fetches, fetchHeldBack);
    const { code, message } = discardedReply(value, maxBytes);
    throw new MullionError(code, message);
  });
  // This command is answered once the script's first run has ended.
  const next = run('0');
  result.finally(() => run(helperScript('forget', id))).catch(() => undefined);

  const finish = async (): Promise<string> => {
    const timedOut = (): MullionError =>
      new MullionError(Code.ERR_SYSTEM_ERROR, `script timed out after ${timeoutMs} ms.`);
    if (!(await endsWithin(result, timeoutMs))) throw timedOut();
    return result.catch((error: unknown) => {
      if (error instanceof MullionError) throw error;
      // For a script that it has terminated, DevTools says only "Internal error".
      if (performance.now() >= deadline) throw timedOut();
      const cause = messageOf(error).slice(0, MAX_ERROR_LENGTH);
      throw new MullionError(Code.ERR_SYSTEM_ERROR, `script failed: ${cause}`);
    });
  };
  page.running++;
  return { started: devTools.waitBriefly(next), json: finish().finally(() => page.running--) };
}
