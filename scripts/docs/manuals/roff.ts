// The few macros of man(7) that the pages use.
import type { Flag } from './syntax.ts';

const escape = (text: string): string =>
  text
    .replaceAll('\\', '\\e')
    .replaceAll('-', '\\-')
    .replaceAll("'", '\\(aq')
    .replace(/[^\n -~]/gu, (letter) => {
      const hex = (letter.codePointAt(0) ?? 0).toString(16).toUpperCase();
      return `\\[u${hex.padStart(4, '0')}]`;
    })
    .replace(/^\./gm, '\\&.');

export const bold = (text: string): string => `\\fB${escape(text)}\\fR`;
export const italic = (text: string): string => `\\fI${escape(text)}\\fR`;

/** Takes the docs' Markdown: code is set in bold, and a link keeps its words. */
export const prose = (text: string): string =>
  escape(
    text
      .replace(/\[([^\]]*)\]\([^)]*\)/g, '$1')
      .replace(/\s+/g, ' ')
      .trim(),
  ).replace(/`([^`]*)`/g, '\\fB$1\\fR');

export const paragraph = (text: string): string => `.PP\n${prose(text)}`;
export const item = (term: string, text: string): string => `.TP\n${term}\n${prose(text)}`.trim();
export const verbatim = (lines: string[]): string => `.PP\n.nf\n${lines.join('\n')}\n.fi`;
export const examples = (lines: string[]): string => verbatim(lines.map(escape));

export const flagItem = ({ name, value, doc }: Flag): string =>
  item(value === undefined ? bold(name) : `${bold(name)} ${italic(value)}`, doc);

export const items = (texts: Record<string, string>): string[] =>
  Object.entries(texts).map(([term, text]) => item(bold(term), text));

/** A heading starts a paragraph by itself. */
const under = (heading: string, parts: string[]): string =>
  `${heading}\n${parts.join('\n').replace(/^\.PP\n/, '')}`;

export const subsection = (title: string, parts: string[]): string =>
  under(`.SS "${escape(title)}"`, parts);

export interface Release {
  version: string;
  /** As 2026-01-31. */
  date: string;
}

export function page(
  { name, summary }: { name: string; summary: string },
  { version, date }: Release,
  sections: Record<string, string[]>,
): string {
  return [
    `.TH ${name.toUpperCase()} 1 ${date} "Mullion ${version}" "User Commands"`,
    // Names and paths must not be hyphenated, and lines of them justify badly.
    '.nh\n.ad l',
    `.SH NAME\n${name} \\- ${prose(summary)}`,
    ...Object.entries(sections).map(([title, parts]) => under(`.SH "${title}"`, parts)),
    '',
  ].join('\n');
}
