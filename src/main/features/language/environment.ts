// Chromium takes its own language from the environment as it gets ready, and each window's list of
// languages as that is made.

/** Electron leaves out "C", but makes a language of "C.UTF-8" and "POSIX". */
const NO_LANGUAGE = /^(C|POSIX)([.@]|$)/;

/** As GLib reads them. */
function languagesOf(env: NodeJS.ProcessEnv): string[] {
  const given = [env.LANGUAGE, env.LC_ALL, env.LC_MESSAGES, env.LANG].find(Boolean);
  return given?.split(':') ?? [];
}

/** Has Chromium start in the configured language, and never in one that is none. */
export function prepareEnvironment(env: NodeJS.ProcessEnv, tag: string): void {
  const given = languagesOf(env);
  const real = given.filter((name) => !NO_LANGUAGE.test(name));
  // The environment may know the region of a tag that has none.
  if (tag !== '' && !real[0]?.startsWith(`${tag}_`)) {
    const { language, region } = new Intl.Locale(tag);
    env.LANGUAGE = region ? `${language}_${region}` : language;
  } else if (real.length < given.length) env.LANGUAGE = real.join(':') || 'C';
}
