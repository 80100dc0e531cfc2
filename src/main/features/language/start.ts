import type { Session } from 'electron';
import { catalogueFor } from '../../../common/catalogues.ts';
import { Code, MullionError } from '../../../common/codes.ts';
import { messageOf } from '../../../common/text.ts';
import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import { LocalTime } from './local-time.ts';
import { PageLocales, type Locale } from './page-locales.ts';
import type { Config } from './settings.ts';
import { parseLanguage, parseTimeZone } from './tags.ts';
import { themeOf } from './theme.ts';

export type Saved = Locale;

function readArgument(name: string, parse: (typed: string) => string, typed: string): string {
  try {
    return parse(typed);
  } catch (error) {
    throw new MullionError(Code.ERR_VALUE_OUTOFRANGE, `${name} ${messageOf(error)}`);
  }
}

export function start(core: Core, { ui }: Config, saved?: Saved): Running<Saved> {
  const { appearance, events } = core;
  let { language, timeZone } = saved ?? { language: ui.language, timeZone: ui.time_zone };
  const localTime = new LocalTime();
  const sessions: Session[] = [];
  let pages: PageLocales | undefined;
  /** Empty while pages have the zone that was set before the first of them. */
  let zoneOverride = '';
  let shown = { texts: ui.texts, theme: ui.theme };

  function show(tag: string): void {
    shown = { texts: ui.texts, theme: ui.theme };
    appearance.set({
      language: tag,
      isChosenByCall: tag !== ui.language,
      catalogue: catalogueFor(tag, ui.texts),
      theme: themeOf(ui.theme),
    });
  }

  function tellPages(): void {
    (pages ??= new PageLocales(core.windows, sessions)).set({ language, timeZone: zoneOverride });
  }

  show(language);
  if (timeZone !== '') localTime.set(timeZone);
  if (language !== '') tellPages();
  // Chromium has its language by now. The player's messages go to the log, which stays English.
  if (ui.language !== '' && process.env.LANGUAGE) process.env.LANGUAGE = 'C';

  const describe = () => ({ language, timeZone, textLanguage: appearance.catalogue.language });
  return {
    calls: {
      setLanguage(request) {
        const tag = readArgument('language', parseLanguage, request.language) || ui.language;
        if (tag === language) return;
        show(tag);
        language = tag;
        tellPages();
        const details = { language, text_language: appearance.catalogue.language };
        events.publish('SYSTEM_EV_LANGUAGE_CHANGED', language, details);
      },

      setTimeZone(request) {
        const zone = readArgument('zone', parseTimeZone, request.zone) || ui.time_zone;
        if (zone === timeZone) return;
        zoneOverride = localTime.set(zone);
        timeZone = zone;
        tellPages();
        events.publish('SYSTEM_EV_TIME_ZONE_CHANGED', zone, { time_zone: zone });
        for (const onTimeZone of core.hooks.all('onTimeZone')) onTimeZone();
      },
    },
    onSession(session) {
      sessions.push(session);
      pages?.prepare(session);
    },
    onReload() {
      if (shown.texts !== ui.texts || shown.theme !== ui.theme) show(language);
    },
    sceneFields: describe,
    status: describe,
    save: () => ({ language, timeZone }),
  };
}
