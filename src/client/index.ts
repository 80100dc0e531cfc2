export { MullionClient, type Arguments, type ClientOptions } from './client.ts';
export { ConnectionError, KeyMismatchError } from './channel.ts';
export type { CallName, ReplyOf, RequestOf } from '../common/calls.ts';
export { Code, codeName, MullionError } from '../common/codes.ts';
export { Key } from '../common/key-codes.ts';
export type {
  Change,
  Cursor,
  Display,
  Reply,
  SceneReply,
  Screen,
  Window,
} from '../generated/api.ts';
export type { CategoryName, DetailsOf, EventName } from '../common/events.ts';
export type { EventStream } from './event-stream.ts';
export type { MullionEvent } from './events.ts';
