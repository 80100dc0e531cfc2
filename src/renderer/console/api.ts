// The console's calls, which use the public HTTP API.
import type { CallSpec } from '../../common/call-spec.ts';
import { Code } from '../../common/codes.ts';
import { Sequence } from '../../common/waiting.ts';
import { calls, type Calls, type Reply, type Window } from '../../generated/api.ts';
import { Observable } from './observable.ts';
import { toJson, type Arguments } from './snippets/arguments.ts';

export type CallName = keyof Calls;
type RequestOf<Name extends CallName> = Calls[Name]['request'];

export interface MadeCall {
  serial: number;
  spec: CallSpec;
  request: Arguments;
  /** The reply, with the proto's names. Absent until it has come. */
  reply?: Reply & Record<string, unknown>;
  milliseconds?: number;
}

export const KEPT_CALLS = 50;
/** An input that is still waiting after this long would land on something else. */
const INPUT_TIMEOUT_MS = 10_000;
/** Another program may be slow to take a long text. */
const TEXT_TIMEOUT_MS = 60_000;

export const SPECS: readonly CallSpec[] = calls;

// A plus in a typed address reads as a space.
export const token = (new URLSearchParams(location.search).get('token') ?? '').replaceAll(' ', '+');
export const authorization = { authorization: `Bearer ${token}` };

/** The latest first. */
export const madeCalls = new Observable<MadeCall[]>([]);
/** Why a control's last call had no effect. */
export const callError = new Observable<{ text: string } | undefined>(undefined);

let lastSerial = 0;
const controls = new Sequence();
let outage = new AbortController();

export function specOf(name: string): CallSpec {
  const spec = SPECS.find((one) => one.name === name);
  if (spec) return spec;
  throw new Error(`There is no call ${name}.`);
}

async function post(name: string, request: Arguments, signal?: AbortSignal) {
  try {
    const options = { method: 'POST', headers: authorization, body: toJson(request), signal };
    return (await (await fetch(`api/${name}`, options)).json()) as NonNullable<MadeCall['reply']>;
  } catch {
    return { code: Code.ERR_SYSTEM_ERROR, message: 'The box did not answer.' };
  }
}

/** Makes a call, and keeps it among the calls made. Never rejects. */
export async function makeCall(spec: CallSpec, request: Arguments, signal?: AbortSignal) {
  const started: MadeCall = { serial: ++lastSerial, spec, request };
  madeCalls.value = [started, ...madeCalls.value].slice(0, KEPT_CALLS);
  const startedAt = performance.now();
  const reply = await post(spec.name, request, signal);
  const ended = { ...started, reply, milliseconds: performance.now() - startedAt };
  madeCalls.value = madeCalls.value.map((one) => (one === started ? ended : one));
  return reply;
}

/** Runs controls' calls in order. Behind one that gets no answer, the others are dropped. */
function inTurn<Result>(name: CallName, send: (signal: AbortSignal) => Promise<Result>) {
  const waiting = outage;
  return controls.run(async () => {
    const giveUp = (): void => {
      waiting.abort();
      outage = new AbortController();
    };
    const timer = setTimeout(giveUp, name === 'sendText' ? TEXT_TIMEOUT_MS : INPUT_TIMEOUT_MS);
    return send(waiting.signal).finally(() => clearTimeout(timer));
  });
}

/** Makes a call for a control. Such calls keep their order, and one that has no effect says why. */
export function act<Name extends CallName>(name: Name, request: RequestOf<Name>): Promise<boolean> {
  return inTurn(name, async (signal) => {
    const { code, message } = await makeCall(specOf(name), request as Arguments, signal);
    if (code !== Code.SUCCESS) callError.value = { text: `${name}: ${message}` };
    return code === Code.SUCCESS;
  });
}

/** Like `act` for the steps of a drag, which are not kept among the calls made. */
export async function actQuietly<Name extends CallName>(name: Name, request: RequestOf<Name>) {
  await inTurn(name, (signal) => post(name, request as Arguments, signal));
}

/** Undefined if the window has gone, or the box does not answer. */
export async function fetchUrlOf(id: number, signal: AbortSignal): Promise<string | undefined> {
  const { windows = [] } = (await post('getScene', {}, signal)) as { windows?: Window[] };
  return windows.find((window) => window.id === id)?.url;
}
