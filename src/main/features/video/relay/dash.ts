import { xml2js, type Element } from 'xml-js';
import { resolve, type ToRelay } from './addresses.ts';

/** By element. */
const URL_ATTRIBUTES = new Map([
  ['SegmentTemplate', ['media', 'initialization', 'index', 'bitstreamSwitching']],
  ['SegmentURL', ['media', 'index']],
]);
/** These lead to documents with URLs that the relay would not see. A player can do without them. */
const DROPPED = ['PatchLocation', 'ContentSteering', 'Metrics'];

/** Each BaseURL below is resolved against it. */
const MAX_BASE_LENGTH = 4096;

const localName = (name = ''): string => name.slice(name.lastIndexOf(':') + 1);

const escapeXml = (text: string): string =>
  text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);

const textOf = ({ elements = [] }: Element): string =>
  elements.map(({ text, cdata }) => String(text ?? cdata ?? '')).join('');

/** A relative URL stays relative, since the player chooses among several BaseURLs. */
function rewriteUrl(given: string, base: URL, toRelay: ToRelay): string {
  const reference = given.trim();
  if (reference === '' || reference.startsWith('?')) return reference;
  if (/^([/\\]|[a-z][a-z\d+.-]*:)/i.test(reference)) return toRelay(reference, base);
  // The dot keeps it relative, whatever a template's $RepresentationID$ is.
  return /^[\w.-]+($|[/?])/.test(reference) ? reference : `./${reference}`;
}

function writeAttributes({ name, attributes = {} }: Element, base: URL, toRelay: ToRelay): string {
  const element = localName(name);
  const write = ([key, given]: [string, unknown]): string => {
    const attribute = localName(key);
    let value = String(given);
    if (attribute === 'href' && !value.startsWith('urn:')) return '';
    if (attribute === 'sourceURL' || URL_ATTRIBUTES.get(element)?.includes(attribute))
      value = rewriteUrl(value, base, toRelay);
    else if (attribute === 'value' && clockOf({ name, attributes })?.includes(':http-'))
      value = value.replace(/\S+/g, (reference) => toRelay(reference, base));
    return ` ${key}="${escapeXml(value)}"`;
  };
  return Object.entries(attributes).map(write).join('');
}

/** How a UTCTiming element tells the time. Undefined for any other element. */
function clockOf({ name, attributes }: Element): string | undefined {
  return localName(name) === 'UTCTiming' ? String(attributes?.schemeIdUri) : undefined;
}

function isDropped(element: Element): boolean {
  const clock = clockOf(element);
  const isNtp = clock !== undefined && !/^urn:mpeg:dash:utc:(http-[a-z]+|direct):\d+$/.test(clock);
  return isNtp || DROPPED.includes(localName(element.name));
}

function writeElement(element: Element, url: URL, outerBase: URL, toRelay: ToRelay): string {
  const { type, name = '', elements = [] } = element;
  if (type === 'text' || type === 'cdata') return escapeXml(textOf({ elements: [element] }));
  if (type !== 'element' || isDropped(element)) return '';

  const isBase = (child: Element): boolean => localName(child.name) === 'BaseURL';
  const first = elements.find(isBase);
  const base = (first && resolve(textOf(first), outerBase)) ?? outerBase;
  if (first && base.href.length > MAX_BASE_LENGTH)
    throw new Error(`The manifest has a BaseURL of over ${MAX_BASE_LENGTH} bytes`);
  let content: string;
  if (isBase(element)) content = escapeXml(rewriteUrl(textOf(element), outerBase, toRelay));
  else if (localName(name) === 'Location') content = escapeXml(toRelay(textOf(element), url));
  else
    content = elements
      .map((child) => writeElement(child, url, isBase(child) ? outerBase : base, toRelay))
      .join('');
  return `<${name}${writeAttributes(element, base, toRelay)}>${content}</${name}>`;
}

/**
 * Makes every URL of a DASH manifest lead to the relay. The XML is written anew, with no DTD, so
 * that the player reads what was read here. Throws if it is not well-formed.
 */
export function rewriteDash(manifest: string, url: URL, toRelay: ToRelay): string {
  const { elements = [] } = xml2js(manifest) as Element;
  const root = elements.find(({ type }) => type === 'element') ?? {};
  const text = `<?xml version="1.0" encoding="UTF-8"?>\n${writeElement(root, url, url, toRelay)}\n`;
  // GStreamer 1.22 takes a shorter manifest for plain text.
  return text.padEnd(512, '\n');
}
