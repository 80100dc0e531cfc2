// The rule of limits.waiting_reply_bytes, which ZeroMQ and the console's HTTP each apply.
import { Code } from '../../../common/codes.ts';
import type { Reply } from '../../../generated/api.ts';

/** A reply up to this size is never discarded, so a caller always learns what its call changed. */
export const SMALL_REPLY_BYTES = 16 * 1024;

/** The reply that replaces a large one for which there is no room. */
export function discardedReply(bytes: number, maxBytes: number): Required<Reply> {
  const cause = bytes > maxBytes ? 'it is too large' : 'too many replies are unread';
  return {
    code: Code.ERR_LOW_ON_MEMORY,
    message:
      `The call was made, but its reply of ${bytes} bytes is discarded: ${cause}; ` +
      `limits.waiting_reply_bytes allows ${maxBytes} bytes for all clients.`,
  };
}

/** The reply to a call that is not made, because its client has too many unread replies. */
export function refusedReply(maxBytes: number): Reply {
  return {
    code: Code.ERR_LOW_ON_MEMORY,
    message:
      `This client must read its replies first; ` +
      `limits.waiting_reply_bytes allows ${maxBytes} bytes for all clients.`,
  };
}
