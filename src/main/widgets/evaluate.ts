import { randomUUID } from 'node:crypto';
import { Code, MullionError } from '../../common/codes.ts';
import { messageOf } from '../../common/text.ts';
import { endsWithin } from '../../common/waiting.ts';
import type { DevTools } from './devtools.ts';

const MAX_ERROR_LENGTH = 500;

/** DevTools' own copy by value knows no toJSON, so a date or a rectangle would come back empty. */
const STRINGIFY = 'async function () { return JSON.stringify(await this) ?? "null"; }';

interface RemoteValue {
  type: string;
  value?: unknown;
  objectId?: string;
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

async function toJson(devTools: DevTools, outcome: Promise<Outcome>): Promise<string> {
  const { type, value, objectId } = valueOf(await outcome);
  if (type === 'bigint' || type === 'symbol') throw new Error(`JSON cannot hold a ${type}`);
  if (objectId === undefined) return JSON.stringify(value ?? null);
  const copy = await devTools.send<Outcome>('Runtime.callFunctionOn', {
    objectId,
    functionDeclaration: STRINGIFY,
    awaitPromise: true,
    returnByValue: true,
  });
  return String(valueOf(copy).value);
}

/** Unlike Electron's executeJavaScript, this waits for no load, and ends a script that loops. */
export function evaluate(devTools: DevTools, script: string, timeoutMs: number): Evaluation {
  const objectGroup = randomUUID();
  const outcome = devTools.send<Outcome>('Runtime.evaluate', {
    expression: script,
    timeout: timeoutMs,
    objectGroup,
  });
  const result = toJson(devTools, outcome);
  result
    .finally(() => devTools.send('Runtime.releaseObjectGroup', { objectGroup }))
    .catch(() => undefined);

  const finish = async (): Promise<string> => {
    if (!(await endsWithin(result, timeoutMs))) {
      throw new MullionError(Code.ERR_SYSTEM_ERROR, `script timed out after ${timeoutMs} ms.`);
    }
    return result.catch((error: unknown) => {
      const cause = messageOf(error).slice(0, MAX_ERROR_LENGTH);
      throw new MullionError(Code.ERR_SYSTEM_ERROR, `script failed: ${cause}`);
    });
  };
  return { started: devTools.waitBriefly(outcome), json: finish() };
}
