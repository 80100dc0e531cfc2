// An ordinary site, which knows nothing of remote controls and hides its focus.
import type { Site } from './site.ts';

const page = (title: string, body: string) => `<!doctype html><title>${title}</title><style>
  * { outline: none !important; box-sizing: border-box }
  body { margin: 0; font: 3.4vh/1.5 sans-serif; color: #222 }
  header { display: flex; gap: 1.5em; align-items: baseline; padding: 0.8em 5vw; background: #eee7da }
  header b { margin-right: auto; font: bold 1.3em serif }
  a { color: #14568a; text-decoration: none }
  main { padding: 0 5vw 2em }
  label { display: block; margin: 0.7em 0 }
  label span { display: inline-block; width: 7em }
  input, button { padding: 0.3em 0.6em; border: 1px solid #999; border-radius: 0.3em; font: inherit }
  [type=checkbox] { width: 1em; height: 1em }
  button { margin-left: 7em; background: #14568a; color: #fff }
</style><header><b>Hôtel du Port</b><a id="rooms" href="/rooms">Rooms</a><a id="book" href="/book">Book a table</a></header>
<main><h1>${title}</h1>${body}</main>`;

export function serveHotel(site: Site) {
  site.page(page('Welcome', '<p>Breakfast is served on the terrace from seven.</p>'), '/');
  site.page(page('Thank you', '<p>Your table is booked.</p>'), '/thanks');
  const form = `<form action="/thanks">
    <label><span>Name</span><input id="guest" name="guest"></label>
    <label><span>E-mail</span><input id="mail" name="mail" type="email"></label>
    <label><span>Guests</span><input id="count" name="count" type="number"></label>
    <label><span>Terrace</span><input id="terrace" name="terrace" type="checkbox"></label>
    <button id="send">Book</button></form>`;
  site.page(page('Book a table', form), '/book');
}
