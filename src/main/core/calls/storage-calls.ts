// The calls that erase what pages have stored.
import { Code, MullionError } from '../../../common/codes.ts';
import { messageOf } from '../../../common/text.ts';
import type { Handlers } from '../api/handlers.ts';
import type { Core } from '../core.ts';
import { readProfileName } from '../storage/profiles.ts';

function explain(error: unknown): never {
  throw new MullionError(
    Code.ERR_COULD_NOT_DELETE_USERDATA,
    `Some data could not be erased: ${messageOf(error)}.`,
  );
}

export function storageCalls({ storage }: Core) {
  return {
    deleteUserData: ({ profile }) =>
      storage.erase(profile === undefined ? undefined : readProfileName(profile)).catch(explain),

    resetProfile: ({ profile }) => storage.reset(readProfileName(profile), 'call').catch(explain),
  } satisfies Partial<Handlers>;
}
