// Walks pages that others have written, by the remote's keys alone.
import { expect, test } from '../support/fixtures.ts';
import { LIBRARIES, serveLibraries } from '../support/libraries.ts';
import { Walk } from '../support/walk.ts';

/** Each page, and how many stops Tab has there at least. */
const PAGES = {
  'video.js': [LIBRARIES.videoJs, 8],
  Plyr: [LIBRARIES.plyr, 8],
  Bootstrap: [LIBRARIES.bootstrap, 8],
  'CodeMirror 5 and 6': [LIBRARIES.codeMirror, 5],
  Leaflet: [LIBRARIES.leaflet, 6],
  'jQuery UI': [LIBRARIES.jQueryUi, 8],
  Shoelace: [LIBRARIES.shoelace, 10],
  "Start Bootstrap's Agency": ['startbootstrap-agency/dist/index.html', 25],
  "Start Bootstrap's SB Admin 2": ['startbootstrap-sb-admin-2/index.html', 15],
};

for (const [name, [page, count]] of Object.entries(PAGES)) {
  test(`the remote reaches all that Tab does in ${name}, and can leave from there`, async ({
    box,
    site,
  }) => {
    serveLibraries(site);
    const id = await box.open(
      typeof page === 'string' ? site.url(`/npm/${page}`) : site.page(page(site)),
      { background: 'white' },
    );
    await box.evaluate(id, 'window.ready');
    const walk = new Walk(box, id);
    const stops = await walk.findTabStops();
    expect(stops.size).toBeGreaterThanOrEqual(count);
    const found = await walk.tour(stops);
    await test
      .info()
      .attach(`${walk.presses} presses for ${stops.size} stops`, { body: walk.trace.join(' ') });
    expect(found).toEqual({ missed: [], traps: [] });
  });
}
