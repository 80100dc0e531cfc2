// Makes well-formed XML of careless XHTML. What is well-formed already keeps its meaning.
import { CLASS_ID, MEDIA_TYPE } from './hbbtv.ts';

const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;
const RAW_TEXT = /^(script|style)$/;
/** An element of the key's name ends an open one of these names, as in HTML. */
const ENDS = new Map(
  Object.entries({
    li: ['li'],
    option: ['option'],
    dt: ['dt', 'dd'],
    dd: ['dt', 'dd'],
    td: ['td', 'th'],
    th: ['td', 'th'],
    tr: ['td', 'th', 'tr'],
    p: ['p'],
    body: ['head'],
  }),
);
/** libxml2 refuses much deeper documents. */
const MAX_DEPTH = 1000;
/** How far into a page its doctype is looked for. */
const MAX_PROLOG = 8192;

const NAME = '[a-z_][\\w.-]*(?::[a-z_][\\w.-]*)?';
/** A comment, a CDATA section, a declaration, an end tag, or the name of a start tag. */
const MARKUP = `<!--[^]*?(?:-->|$)|<!\\[CDATA\\[([^]*?)(?:\\]\\]>|$)|<[!?][^>]*(?:>|$)|</(${NAME})[^<>]*>?|<(${NAME})`;
/** The end of a start tag, an attribute, or a character that belongs to neither. */
const IN_TAG = `(/\\s*>|>|(?=<)|$)|(${NAME})(?:\\s*=\\s*(?:"([^"]*)"|'([^']*)'|((?:[^\\s<>/]|/(?!>))*)))?|[^]`;

/** Chromium knows HTML's entities under this doctype, and not under HbbTV's or CE-HTML's. */
const DOCTYPE =
  '<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Transitional//EN" "http://www.w3.org/TR/xhtml1/DTD/xhtml1-transitional.dtd"';
export const XHTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';

const NOT_IN_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** Gives what stands for a named entity, such as `&nbsp;`, in the result. */
type NameEntity = (entity: string) => string;

function escape(text: string, nameEntity: NameEntity): string {
  return text.replace(/&(?:#(\d+|x[\da-fA-F]+);|([a-zA-Z]\w*);)?|[<>"]/g, (found, code, name) => {
    if (name) return nameEntity(found);
    if (!code) return `&#${found.charCodeAt(0)};`;
    const point = Number(`0${code as string}`);
    return point <= 0x10ffff && String.fromCodePoint(point).search(NOT_IN_XML) === -1 ? found : '';
  });
}

/** A script with no CDATA section is XML if it has entities and nothing that XML forbids. */
function repairRawText(text: string): string {
  if (!/<|&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)/.test(text))
    return escape(text, (entity) => entity);
  const bare = text.replace(/<!\[CDATA\[([^]*?)(?:\]\]>|$)/g, '$1');
  return `<![CDATA[${bare.replaceAll(']]>', ']]]]><![CDATA[>')}]]>`;
}

const repairComment = (comment: string): string =>
  `<!--${comment
    .slice(4)
    .replace(/-->$/, '')
    .replace(/-(?=-|$)/g, '- ')}-->`;

function execAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

/** HTML's names may come in capitals. SVG's, such as `viewBox`, keep their case. */
const normalize = (name: string): string => (/^[A-Z\d:-]+$/.test(name) ? name.toLowerCase() : name);

class Repair {
  /** The attributes of the `html` element, which is left out of the result. */
  readonly rootAttributes = new Map([['xmlns', XHTML_NAMESPACE]]);

  private readonly text: string;
  private readonly inTag = new RegExp(IN_TAG, 'iy');
  private readonly open: string[] = [];
  private output = '';
  private at = 0;

  constructor(
    text: string,
    private readonly nameEntity: NameEntity,
  ) {
    this.text = text.replace(NOT_IN_XML, '');
  }

  run(): string {
    const markup = new RegExp(MARKUP, 'gi');
    for (let found; (found = execAt(markup, this.text, this.at));) {
      const [whole, cdata, endName, startName] = found;
      this.output += escape(this.text.slice(this.at, found.index), this.nameEntity);
      this.at = found.index + whole.length;
      if (cdata) this.output += `<![CDATA[${cdata}]]>`;
      else if (whole.startsWith('<!--')) this.output += repairComment(whole);
      else if (startName) this.start(normalize(startName));
      else if (endName) this.closeFrom(this.open.lastIndexOf(normalize(endName)));
    }
    this.output += escape(this.text.slice(this.at), this.nameEntity);
    this.closeFrom(0);
    return this.output;
  }

  private closeFrom(depth: number): void {
    if (depth === -1) return;
    for (const name of this.open.splice(depth).reverse()) this.output += `</${name}>`;
  }

  private start(name: string): void {
    const { attributes, isClosed } = this.readAttributes();
    if (name === 'html') {
      for (const [key, value] of attributes)
        if (key !== 'xmlns') this.rootAttributes.set(key, value);
      return;
    }
    // The page's next script may use the object before Mullion's has seen it.
    if (name === 'object' && MEDIA_TYPE.test(attributes.get('type') ?? ''))
      attributes.set('classid', CLASS_ID);
    while (ENDS.get(name)?.includes(this.open.at(-1) ?? '')) this.closeFrom(this.open.length - 1);
    const isEmpty = isClosed || VOID.test(name) || this.open.length >= MAX_DEPTH;
    this.output += `<${name}${listAttributes(attributes)}${isEmpty ? '/' : ''}>`;
    if (isEmpty) return;
    this.open.push(name);
    if (RAW_TEXT.test(name)) this.readRawText(name);
  }

  private readAttributes(): { attributes: Map<string, string>; isClosed: boolean } {
    const attributes = new Map<string, string>();
    for (;;) {
      const [whole = '', end, name, ...values] = execAt(this.inTag, this.text, this.at) ?? [];
      this.at += whole.length;
      if (end !== undefined) return { attributes, isClosed: end.startsWith('/') };
      if (name && !attributes.has(normalize(name)))
        attributes.set(normalize(name), escape(values.join(''), this.nameEntity));
    }
  }

  private readRawText(name: string): void {
    const ends = new RegExp(`<!\\[CDATA\\[[^]*?(?:\\]\\]>|$)|</${name}[\\s>]`, 'gi');
    let end = execAt(ends, this.text, this.at);
    while (end?.[0].startsWith('<!')) end = ends.exec(this.text);
    const index = end?.index ?? this.text.length;
    this.output += repairRawText(this.text.slice(this.at, index));
    this.at = index;
  }
}

const listAttributes = (attributes: Map<string, string>): string =>
  [...attributes].map(([name, value]) => ` ${name}="${value}"`).join('');

export const repairFragment = (text: string, nameEntity: NameEntity): string =>
  new Repair(text, nameEntity).run();

export function repairDocument(text: string): string {
  // The page's own entities are declared in its doctype.
  const [doctype = '', declarations = ''] =
    /<!DOCTYPE[^>[]*(\[[^\]]*\])\s*>/i.exec(text.slice(0, MAX_PROLOG)) ?? [];
  const repair = new Repair(text.replace(doctype, ''), (entity) => entity);
  const content = repair.run().trim();
  const root = `<html${listAttributes(repair.rootAttributes)}>`;
  return `${DOCTYPE}${declarations}>${root}${content}</html>`;
}
