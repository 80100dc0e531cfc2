import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { Code } from '../codes.ts';

export const COMMON_HEADERS: OutgoingHttpHeaders = {
  'cache-control': 'no-store',
  'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  // The page's address has the token.
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
};

/** A request that reaches no call. Its body has a reply's shape all the same. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly headers: OutgoingHttpHeaders = {},
    readonly code: number = Code.ERR_SYSTEM_ERROR,
  ) {
    super(message);
  }
}

export function answer(
  response: ServerResponse,
  status: number,
  type: string,
  body: string | Uint8Array,
  headers: OutgoingHttpHeaders = {},
): void {
  const content = { 'content-type': type, 'content-length': Buffer.byteLength(body) };
  response.writeHead(status, { ...COMMON_HEADERS, ...content, ...headers }).end(body);
}

export function answerJson(
  response: ServerResponse,
  status: number,
  body: unknown,
  headers?: OutgoingHttpHeaders,
): void {
  answer(response, status, 'application/json', `${JSON.stringify(body)}\n`, headers);
}
