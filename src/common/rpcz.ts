// RPCZ's framing: [empty] [call id] [header] [message], in both directions.
import { decodeMessage, encodeMessage } from './calls.ts';

export const DEFAULT_ENDPOINT = 'tcp://127.0.0.1:5555';

const CALL_ID_BYTES = 8;
const STATUS_OK = 2;
const STATUS_APPLICATION_ERROR = 4;
const EMPTY = new Uint8Array();

/** Errors at the RPCZ level. A failure of the API is an OK reply with a negative code. */
export const Fault = {
  UNREADABLE_HEADER: -1,
  NO_SUCH_SERVICE: -2,
  NO_SUCH_METHOD: -3,
  UNREADABLE_MESSAGE: -4,
} as const;

export class RpczError extends Error {
  constructor(
    readonly fault: number,
    message: string,
  ) {
    super(message);
  }
}

export interface Envelope {
  callId: Buffer;
  header: Buffer;
  message: Buffer;
}

export interface RequestHeader {
  service: string;
  method: string;
}

/** Undefined for frames that are not RPCZ, which are dropped. */
export function openEnvelope(frames: readonly Buffer[]): Envelope | undefined {
  const [delimiter, callId, header, message] = frames;
  if (frames.length !== 4 || delimiter?.length !== 0 || callId?.length !== CALL_ID_BYTES) return;
  return header && message && { callId, header, message };
}

export function callIdOf(sequence: bigint): Buffer {
  const callId = Buffer.alloc(CALL_ID_BYTES);
  callId.writeBigUInt64BE(sequence);
  return callId;
}

export function requestFrames(
  callId: Buffer,
  header: RequestHeader,
  message: Uint8Array,
): Uint8Array[] {
  return [EMPTY, callId, encodeMessage('rpc_request_header', header), message];
}

export function replyFrames(callId: Buffer, reply: Uint8Array | RpczError): Uint8Array[] {
  const failed = reply instanceof RpczError;
  const header = failed
    ? { status: STATUS_APPLICATION_ERROR, applicationError: reply.fault, error: reply.message }
    : { status: STATUS_OK };
  return [EMPTY, callId, encodeMessage('rpc_response_header', header), failed ? EMPTY : reply];
}

export function readRequestHeader(bytes: Uint8Array): RequestHeader {
  try {
    const { service, method } = decodeMessage('rpc_request_header', bytes, { defaults: true });
    return { service: String(service), method: String(method) };
  } catch {
    throw new RpczError(Fault.UNREADABLE_HEADER, 'The request header cannot be read.');
  }
}

/** Throws the fault that the header reports, if it reports one. */
export function checkResponseHeader(bytes: Uint8Array): void {
  const header = decodeMessage('rpc_response_header', bytes, { defaults: true });
  if (header.status !== STATUS_OK) {
    throw new RpczError(Number(header.applicationError), String(header.error));
  }
}
