import { withoutCredentials } from '../../../../common/text.ts';
import { tableNamed } from '../../../base/tables.ts';
import { isUrl, loginIn, normalizeUrl, webOriginOf } from '../../../base/url.ts';
import type { Config } from '../settings.ts';

type Logins = Config['network']['logins'];

/** Returns the URL to keep. A second login for an origin stays in its URL, for that page alone. */
function takeLogin(typed: string, logins: Logins): string {
  const url = typed.includes('@') && isUrl(typed) ? normalizeUrl(typed, Infinity) : '';
  const [user, password] = loginIn(url) ?? [];
  if (user === undefined) return typed;
  const origin = webOriginOf(url);
  const known = tableNamed(logins, origin) ?? ({ user, password } as Logins[string]);
  logins[origin] = known;
  const isSame = known.user === user && (known.password ?? known.password_file) === password;
  return isSame ? withoutCredentials(url) : typed;
}

/** Moves the login of each `url` and `home_url`, whichever feature has it, to `network.logins`. */
export function moveLoginsFromUrls(config: Config): void {
  // The default is shared with the next reading.
  const logins = (config.network.logins = { ...config.network.logins });
  const visit = (table: object): void => {
    for (const [key, value] of Object.entries(table) as [string, unknown][]) {
      if (typeof value === 'object' && value) visit(value);
      else if (typeof value === 'string' && /^(home_)?url$/.test(key))
        Reflect.set(table, key, takeLogin(value, logins));
    }
  };
  // A header may be called url, and the login of config.url is not for pages.
  visit({ ...config, network: undefined, config: undefined });
}
