// The names of widgets, apps, profiles and playlists.
import { Code, MullionError } from '../../common/codes.ts';
import { quote } from '../../common/text.ts';

export const DEFAULT_PROFILE = 'default';

export const NAME_RULE =
  'a name of 1 to 64 ASCII letters, digits, - and _, which starts with a letter or a digit';

export const isName = (text: string): boolean => /^[a-zA-Z\d][\w-]{0,63}$/.test(text);

export function checkName(argument: string, given: string): void {
  if (isName(given)) return;
  throw new MullionError(
    Code.ERR_VALUE_OUTOFRANGE,
    `${argument} must be ${NAME_RULE}, not ${quote(given)}.`,
  );
}
