import { quote } from '../../../common/text.ts';
import { parseOrigin } from '../../base/addresses.ts';
import { StartError } from '../../base/start-error.ts';
import { webOriginOf } from '../../base/url.ts';

type Headers = Record<string, string>;

const NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const VALUE = /^[\t -~]*$/;
/** These headers frame the request, or are for the proxy, and so cannot be set. */
const RESERVED =
  /^(connection|content-length|host|keep-alive|te|trailer|transfer-encoding|upgrade|proxy-.*)$/i;

const wrong = (cause: string): StartError => new StartError(`network.headers: ${cause}.`);

function entriesOf(table: unknown, what: string): [string, unknown][] {
  if (typeof table === 'object' && table && !Array.isArray(table)) return Object.entries(table);
  throw wrong(`${what} must be a table, as in { "https://tv.example" = { X-Room = "12" } }`);
}

/** An invalid name is not repeated in the error: it may be a whole header, with its value. */
function checkHeader(origin: string, [name, value]: [string, unknown]): [string, string] {
  if (!NAME.test(name)) throw wrong(`a header's name for ${origin} has a space, colon or the like`);
  if (RESERVED.test(name)) throw wrong(`${quote(name)} is the browser's own, and cannot be set`);
  if (typeof value === 'string' && VALUE.test(value)) return [name, value];
  throw wrong(`the value of ${quote(name)} for ${origin} must be text in printable ASCII`);
}

/** The headers that the operator adds, by origin. No error here repeats a value. */
export class ExtraHeaders {
  private readonly byOrigin = new Map<string, Headers>();

  constructor(configured: unknown) {
    entriesOf(configured, 'it').forEach(([key, table], index) => {
      const origin = parseOrigin(key);
      if (!origin?.startsWith('http'))
        throw wrong(`key ${index + 1} must be an origin such as https://tv.example:8443`);
      const headers = entriesOf(table, origin).map((header) => checkHeader(origin, header));
      this.byOrigin.set(origin, { ...this.byOrigin.get(origin), ...Object.fromEntries(headers) });
    });
  }

  get areEmpty(): boolean {
    return this.byOrigin.size === 0;
  }

  /** Undefined if there is nothing to add. */
  addTo(headers: Headers, url: string): Headers | undefined {
    const extra = this.byOrigin.get(webOriginOf(url));
    if (!extra) return;
    const names = Object.keys(extra).map((name) => name.toLowerCase());
    const kept = Object.entries(headers).filter(([name]) => !names.includes(name.toLowerCase()));
    return { ...Object.fromEntries(kept), ...extra };
  }
}
