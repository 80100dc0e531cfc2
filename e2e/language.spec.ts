import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Key } from '../src/client/index.ts';
import type { Box } from './support/box.ts';
import { eventually, expect, SCREEN, test } from './support/fixtures.ts';
import { BLUE, GREEN, RED, solid } from './support/pages.ts';
import type { Site } from './support/site.ts';

const ENVIRONMENT = { LANGUAGE: '', LC_ALL: '', LC_MESSAGES: '', LANG: 'C.UTF-8', TZ: 'UTC' };
const INTL = `(({ locale, timeZone }) => [locale, timeZone])(Intl.DateTimeFormat().resolvedOptions())`;
const LOCALE = `[navigator.languages.join(), ...${INTL}].join(' ')`;

/** A page, its frame from another site and its worker each tell the server what their first line sees. */
function serveReporters(site: Site) {
  let reports: Record<string, string> = {};
  site.route('/report', ({ url, headers }, response) => {
    const [[who, seen]] = new URL(url!, site.url('')).searchParams;
    reports[who] = `${seen} | ${headers['accept-language']}`;
    response.end();
  });
  const report = (who: string, seen: string) =>
    `fetch('/report?${who}=' + encodeURIComponent(${seen}), { cache: 'no-store' });`;
  const worker = site.script(`${report('worker', `${INTL}.join(' ')`)} postMessage(0)`);
  const frame = site.foreignPage(`<script>${report('frame', LOCALE)}</script>`);
  const url = site.page(
    `<script>${report('page', LOCALE)}
      // While a frame is made, Electron 33 gives its page the locale of the start for a moment.
      (self.worker = new Worker('${worker}')).onmessage = () =>
        document.body.append(Object.assign(document.createElement('iframe'), { src: '${frame}' }));
    </script><body>`,
  );

  /** Checks the reports that follow an action. */
  async function expectAfter(act: () => Promise<unknown>, locale: string, header: string) {
    reports = {};
    await act();
    await eventually(() => Object.keys(reports).length).toBe(3);
    const all = `${locale} | ${header}`;
    expect(reports).toEqual({ page: all, frame: all, worker: all.replace(/^\S+ /, '') });
    expect(site.headers.get(new URL(url).pathname)?.['accept-language']).toBe(header);
  }
  return { url, expectAfter };
}

const localeOf = async (box: Box) => {
  const { language, textLanguage, timeZone } = await box.client.getScene();
  return [language, textLanguage, timeZone];
};

test('pages follow the environment, then the calls, also after a crash @any-weston @frames', async ({
  start,
  site,
}) => {
  const box = await start([], { env: ENVIRONMENT, logs: /starting again|^(chromium|weston): / });
  const { client } = box;
  const { url, expectAfter } = serveReporters(site);
  const received = await box.collect(
    'SYSTEM_EV_LANGUAGE_CHANGED',
    'SYSTEM_EV_TIME_ZONE_CHANGED',
    'SYSTEM_EV_STARTED',
  );
  let id = 0;
  const open = (profile?: string) => async () => (id = await box.open(url, { profile }));
  const reload = () => client.reload({ id }).then(() => box.loaded(id));
  await expectAfter(open(), 'en-US en-US UTC', 'en-US');
  expect(await localeOf(box)).toEqual(['', 'en', '']);
  await box.answers('setLanguage', { language: 'german' }, 'ERR_VALUE_OUTOFRANGE', /no language/);
  await box.answers('setTimeZone', { zone: 'Paris' }, 'ERR_VALUE_OUTOFRANGE', /no time zone/);

  await client.setLanguage({ language: 'de_ch' });
  await client.setTimeZone({ zone: 'Asia/Tokyo' });
  const swiss = ['de-CH,de de-CH Asia/Tokyo', 'de-CH,de;q=0.9'] as const;
  await expectAfter(reload, ...swiss);
  await client.deleteWidget({ id });
  await expectAfter(open('guest'), ...swiss);
  await eventually(() => received).toMatchObject([
    { data: 'de-CH', details: { language: 'de-CH', text_language: 'de' } },
    { data: 'Asia/Tokyo', details: { time_zone: 'Asia/Tokyo' } },
  ]);

  const crash = async () => {
    process.kill(box.pidOf('electron'), 'SIGKILL');
    await eventually(() => received.at(-1)?.name).toBe('SYSTEM_EV_STARTED');
    await box.loaded(id);
  };
  await expectAfter(crash, ...swiss);
  expect(await localeOf(box)).toEqual(['de-CH', 'de', 'Asia/Tokyo']);

  await client.setLanguage({ language: '' });
  await client.setTimeZone({ zone: '' });
  await expectAfter(reload, 'en-US en-US UTC', 'en-US');
});

test('the settings hold from the first page on, and schedules follow the zone @any-weston', async ({
  start,
  site,
  folder,
}) => {
  const { url, expectAfter } = serveReporters(site);
  // These zones are 26 hours apart, and the dates leave an hour or more on either side.
  const [ahead, behind] = ['Pacific/Kiritimati', 'Etc/GMT+12'];
  const from = new Date(Date.now() + 13 * 3_600_000).toISOString().slice(0, 10);
  const file = join(folder, 'box.toml');
  writeFileSync(
    file,
    `[ui]
    language = "sw-KE"
    time_zone = "${behind}"
    [playlists.sign]
    fallback = "${site.page(solid(BLUE))}"
    items = [{ url = "${site.page(solid(GREEN))}", from = "${from}" }]`,
  );
  const box = await start(['--config', file], { env: ENVIRONMENT });
  await box.shows(BLUE, SCREEN);
  const open = () => box.open(url, { visible: false });
  await expectAfter(open, `sw-KE,sw sw-KE ${behind}`, 'sw-KE,sw;q=0.9');
  expect(await localeOf(box)).toEqual(['sw-KE', 'en', behind]);
  await box.client.setTimeZone({ zone: ahead });
  await box.shows(GREEN, SCREEN);
});

test('the error page has the theme, and is mirrored as soon as the language is Arabic @any-weston', async ({
  start,
  site,
  folder,
}) => {
  const logo = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 1" width="200" height="100"><path d="M0 0h2v1H0z" fill="#f00"/></svg>`;
  writeFileSync(join(folder, 'logo.svg'), logo);
  const file = join(folder, 'box.toml');
  writeFileSync(file, '[ui.theme]\nbackground = "#fff"\nfocus = "#00f"\nlogo = "logo.svg"');
  const box = await start(['--config', file]);
  const id = await box.open(site.page(solid(GREEN)));
  const empty = site.route('/empty', (_request, response) => response.writeHead(404).end());
  await box.client.setURL({ id, url: empty });

  /** Whether the highlighted button is in the left half. */
  const isLeft = async () => {
    const { x, width } = (await box.picture()).boundsOf(BLUE)!;
    return x + width / 2 < SCREEN.width / 2;
  };
  await eventually(isLeft).toBe(true);
  await eventually(async () => (await box.picture()).boundsOf(RED)).toBeDefined();
  await box.client.setLanguage({ language: 'ar' });
  await eventually(isLeft).toBe(false);
  await box.client.sendKey({ key: Key.LEFT });
  await box.client.sendKey({ key: Key.OK });
  await box.shows(GREEN, SCREEN);
});
