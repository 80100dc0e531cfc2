// The API's calls and messages, as proto/webbrowser.proto defines them.
import protobuf from 'protobufjs/light.js';
import { calls, descriptor, type Calls } from '../generated/api.ts';
import type { CallSpec } from './call-spec.ts';

export const SERVICE = 'WebBrowser';

/** How long pollEvents waits when the call does not say. */
export const DEFAULT_POLL_MS = 30_000;

export type CallName = keyof Calls;
export type RequestOf<Name extends CallName> = Calls[Name]['request'];
export type ReplyOf<Name extends CallName> = Calls[Name]['reply'];

export type SceneDescription = Omit<ReplyOf<'getScene'>, 'code' | 'message'>;

export const callSpecs: ReadonlyMap<string, CallSpec> = new Map(
  calls.map((call: CallSpec) => [call.name, call]),
);

let root: protobuf.Root | undefined;

/** Parses the descriptor for the first message, so that start-up does not pay for it. */
const typeOf = (name: string): protobuf.Type =>
  (root ??= protobuf.Root.fromJSON(descriptor)).lookupType(name);

export function encodeMessage(type: string, message: object): Uint8Array {
  return typeOf(type).encode(message).finish();
}

/** Throws if the bytes are no such message. Without `defaults`, absent fields stay absent. */
export function decodeMessage(
  typeName: string,
  bytes: Uint8Array,
  { defaults = false } = {},
): Record<string, unknown> {
  const type = typeOf(typeName);
  // A 64-bit number loses precision here but not magnitude, so range checks still refuse a huge
  // one.
  return type.toObject(type.decode(bytes), { longs: Number, defaults, arrays: true });
}
