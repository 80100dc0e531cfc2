import type { Site } from './site.ts';

export const HBBTV = 'application/vnd.hbbtv.xhtml+xml';

export const xhtml = (body: string, head = '') => `<?xml version="1.0"?>
<!DOCTYPE html PUBLIC "-//HbbTV//1.1.1//EN" "http://www.hbbtv.org/dtd/HbbTV-1.1.1.dtd">
<html xmlns="http://www.w3.org/1999/xhtml"><head>${head}</head><body style="margin:0">${body}</body></html>`;

/** A page that has its Application in `app`, and the keyCodes that it has got in `keys`. */
export const application = (body = '', head = '') =>
  xhtml(
    `<object id="manager" type="application/oipfApplicationManager"/><script>//<![CDATA[
      var app = document.getElementById('manager').getOwnerApplication(document), keys = [];
      for (const type of ['keydown', 'keypress', 'keyup'])
        addEventListener(type, ({ keyCode }) => keys.push(type.slice(3) + ' ' + keyCode), true);
    //]]></script>${body}`,
    head,
  );

export const serve = (site: Site, path: string, body: string | Buffer, type = HBBTV, more = {}) =>
  site.route(path, (_request, response) => {
    response.writeHead(200, { 'content-type': type, ...more }).end(body);
  });
