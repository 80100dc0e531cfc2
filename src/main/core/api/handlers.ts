import type { CallSpec } from '../../../common/call-spec.ts';
import type { CallName, ReplyOf, RequestOf } from '../../../common/calls.ts';
import { Code } from '../../../common/codes.ts';
import type { Reply } from '../../../generated/api.ts';

export interface Call {
  spec: CallSpec;
  request: Record<string, unknown>;
}

export interface Peer {
  readonly id: string;
  /** For one of Mullion's own programs: the private socket on which it calls. */
  readonly privateSocket?: string;
  /**
   * Sends the client a reply to no call, which it drops, to learn whether it is still connected.
   */
  isConnected: () => Promise<boolean>;
}

export interface Caller {
  peer: Peer;
  /** Lets the client's next call go ahead, without waiting for this one's reply. */
  release: () => void;
  /** Whether the reply has left for a client that was still connected, and was not discarded. */
  answered: Promise<boolean>;
}

/** Never rejects. */
export type Dispatch = (call: Call, caller: Caller) => Promise<Partial<Reply>>;

type Outputs<Name extends CallName> = Omit<ReplyOf<Name>, keyof Reply>;

/** A call without outputs gives nothing for success, or a reply with a positive code. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- so that Promise<void> fits
type Status = Reply | void;

type Result<Name extends CallName> = keyof Outputs<Name> extends never ? Status : Outputs<Name>;

/**
 * A handler gets a request that has all its required arguments, and fails by throwing a
 * MullionError. The client's next call waits for the result, unless the handler calls `release`
 * first.
 */
export type Handlers = {
  [Name in CallName]: (
    request: RequestOf<Name>,
    caller: Caller,
  ) => Result<Name> | Promise<Result<Name>>;
};

export const ignored = (message: string): Reply => ({ code: Code.INF_IGNORED, message });
