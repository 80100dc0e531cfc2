import { randomUUID } from 'node:crypto';
import { Code, MullionError } from '../../common/codes.ts';
import { helperScript } from '../../common/page-helpers.ts';
import { messageOf } from '../../common/text.ts';
import { endsWithin } from '../../common/waiting.ts';
import type { DevTools } from './devtools.ts';

const MAX_ERROR_LENGTH = 500;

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

/** Unlike Electron's executeJavaScript, this waits for no load, and ends a script that loops. */
export function evaluate(devTools: DevTools, script: string, timeoutMs: number): Evaluation {
  const deadline = performance.now() + timeoutMs;
  // Electron sends a pending command again whenever the page makes a frame, so the page keeps the
  // first run's outcome by this id (https://github.com/electron/electron/issues/43875).
  const id = randomUUID();
  const run = (expression: string): Promise<Outcome> =>
    devTools.send('Runtime.evaluate', { expression, timeout: timeoutMs, awaitPromise: true });
  // DevTools' own copy by value knows no toJSON, so a date or a rectangle would come back empty.
  const result = run(helperScript('evaluate', id, script)).then((outcome) =>
    String(valueOf(outcome).value),
  );
  // It is answered once the script's first run has ended.
  const next = run('0');
  result.finally(() => run(helperScript('forget', id))).catch(() => undefined);

  const finish = async (): Promise<string> => {
    const timedOut = (): MullionError =>
      new MullionError(Code.ERR_SYSTEM_ERROR, `script timed out after ${timeoutMs} ms.`);
    if (!(await endsWithin(result, timeoutMs))) throw timedOut();
    return result.catch((error: unknown) => {
      // Of a script that it has ended, DevTools says only "Internal error".
      if (performance.now() >= deadline) throw timedOut();
      const cause = messageOf(error).slice(0, MAX_ERROR_LENGTH);
      throw new MullionError(Code.ERR_SYSTEM_ERROR, `script failed: ${cause}`);
    });
  };
  return { started: devTools.waitBriefly(next), json: finish() };
}
