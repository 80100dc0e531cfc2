import { eventually, expect, test } from './support/fixtures.ts';

const titled = (title: string, body = '') => `<!doctype html><title>${title}</title>${body}`;
const brief = ({ name, data, details: { id, ...rest } }) => {
  expect(String(id)).toBe(data);
  return [name.replace('WIDGET_EV_', ''), ...Object.values(rest)].join(' ');
};

/** Waits for exactly these events, and takes them off the list. */
async function comes(received, ...expected: (string | RegExp)[]) {
  const matchers = expected.map((one) =>
    typeof one === 'string' ? one : expect.stringMatching(one),
  );
  await eventually(() => received.map(brief)).toEqual(matchers);
  received.length = 0;
}

test("a widget's life is reported in order, without its password @smoke", async ({ box, site }) => {
  const received = await box.collect('EV_WIDGET');
  const [first, second] = [site.page(titled('One')), site.page(titled('Two'))];
  const { id } = await box.client.newWidgetFullScreen({ url: first.replace('//', '//me:secret@') });
  await comes(
    received,
    `ADDED widget ${first}`,
    `URL_CHANGED ${first}`,
    'TITLE_CHANGED One',
    `LOADED ${first} One`,
  );
  expect((await box.client.isLoaded({ id })).code).toBe(0);

  await box.evaluate(id, `location = '${second}'`);
  await comes(received, `URL_CHANGED ${second}`, 'TITLE_CHANGED Two', `LOADED ${second} Two`);
  await box.client.reload({ id });
  await comes(received, `LOADED ${second} Two`);
  await box.evaluate(id, 'history.pushState(0, "", "?a")');
  await comes(received, `URL_CHANGED ${second}?a`);
  await box.evaluate(id, 'document.title = "Three"');
  await comes(received, 'TITLE_CHANGED Three');
  await box.client.setURL({ id, url: `${second}?a#b` });
  await comes(received, `URL_CHANGED ${second}?a#b`, `LOADED ${second}?a#b Three`);

  const untitled = site.page('<p>');
  await box.client.setURL({ id, url: untitled });
  await comes(received, `URL_CHANGED ${untitled}`, 'TITLE_CHANGED ', `LOADED ${untitled} `);
  await box.client.deleteWidget({ id });
  await comes(received, 'CLOSED');
});

test('every load that was asked for ends in one event, unless another replaces it', async ({
  start,
  site,
}) => {
  const box = await start(['--set', 'recovery.retry_ms=0'], { logs: /has crashed/ });
  const id = await box.open(site.page('<p>'));
  const received = await box.collect(
    'WIDGET_EV_LOADED',
    'WIDGET_EV_LOAD_FAILED',
    'WIDGET_EV_CLOSED',
  );
  const load = (url: string) => box.client.setURL({ id, url });
  const noPage = site.route('/none', (_request, response) => response.writeHead(204).end());
  const hangsUp = site.route('/hangs-up', (request) => request.socket.destroy());

  await load(site.url('/missing'));
  await comes(received, `LOAD_FAILED ${site.url('/missing')} HTTP 404 Not Found`);
  await load(hangsUp);
  await comes(received, `LOAD_FAILED ${hangsUp} ERR_EMPTY_RESPONSE`);
  await load('/no/such/file');
  await comes(received, 'LOAD_FAILED file:///no/such/file ERR_FILE_NOT_FOUND');
  await load(noPage);
  await comes(received, /^LOAD_FAILED .* no page to show/);

  const page = site.page('<iframe src="/missing"></iframe>');
  await load(site.heldPage('<p>').url);
  await load(page);
  await comes(received, `LOADED ${page} `);

  await box.evaluate(id, `location = '${noPage}?link'`);
  await eventually(() => site.requests).toContain('/none?link');
  await box.loaded(id);
  process.kill((await box.window(id)).pid, 'SIGKILL');
  await comes(received, `LOAD_FAILED ${page} its process ended (killed)`);

  await load('about:blank');
  await comes(received, 'LOADED about:blank ');
  await box.evaluate(id, 'setTimeout(close)');
  await comes(received, 'CLOSED');
});

test('a load that starts just as the last one ends is not taken for a failure', async ({
  box,
  site,
}) => {
  const url = site.page('<p>');
  const id = await box.open(url);
  const received = await box.collect('WIDGET_EV_LOADED', 'WIDGET_EV_LOAD_FAILED');
  const arrivals = await box.client.subscribe('WIDGET_EV_URL_CHANGED');
  for (let round = 0; round < 25; round++) {
    const [first, second] = [`${url}?first${round}`, `${url}?second${round}`];
    await box.client.setURL({ id, url: first });
    await arrivals.waitFor('WIDGET_EV_URL_CHANGED', ({ details }) => details.url === first);
    await box.client.setURL({ id, url: second });
    await box.loaded(id);
    expect(await box.evaluate(id, 'location.href')).toBe(second);
    await eventually(() =>
      received.map(brief).filter((line) => line !== `LOADED ${first} `),
    ).toEqual([`LOADED ${second} `]);
    received.length = 0;
  }
});
