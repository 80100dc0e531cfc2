// The TOML parser says only where it stopped. This module says what is wrong, and what to write.
import type { TomlError } from 'smol-toml';
import { nameCharacter, quote } from '../../../common/text.ts';
import { findKey } from './schema.ts';

/** What word processors and other keyboards put instead of ASCII. */
const LOOK_ALIKES: [RegExp, string][] = [
  [/[\u201c-\u201f\u00ab\u00bb\u2033\uff02]/, 'Write a straight " instead.'],
  [/[\u2018-\u201b\u00b4\u2032\uff07`]/, "Write a straight ' instead."],
  [/[\u2010-\u2015\u2212]/, 'Write - instead.'],
  [/[^\P{Zs} ]/u, 'Write a plain space instead.'],
  [/\p{Cf}|[^\P{Cc}\t\n]/u, 'Remove it.'],
  [/[\uff01-\uff5e]/, 'Write its ASCII form instead.'],
];

const STRING = /"(?:[^"\\]|\\.)*"|'[^']*'/g;
const BOOLEANS: Record<string, RegExp> = { true: /^(true|yes|on)$/i, false: /^(false|no|off)$/i };
/** No message repeats the value of a key that matches this. */
export const SECRETS = /token|secret|password|proxy$|headers|client_keys/i;

/** Names a character that only looks like the one that was meant. */
export function explainLookAlike(text: string): string | undefined {
  for (const [pattern, advice] of LOOK_ALIKES) {
    const [found] = pattern.exec(text) ?? [];
    if (found !== undefined) return `has ${nameCharacter(found)}. ${advice}`;
  }
}

/** For a value that has no quotes, and is no number or boolean either. */
function explainBareValue(name: string, value: string): string {
  const setting = findKey(name);
  const fits = (meant: unknown): boolean => setting?.type().safeParse(meant).success ?? true;
  const isMisspeltSecret = /^console\.|logins|client_certificates/.test(name) && !setting;
  // A URL may hold a password or a token.
  const isPrivate = SECRETS.test(name) || /[@?]/.test(value) || isMisspeltSecret;
  const text = quote(isPrivate ? '\u2026' : value);
  const subject = isPrivate ? 'the value' : value.slice(0, 60);
  if (/^(null|none|nil|undefined)$/i.test(value))
    return `TOML has no ${value}. Remove the line to get the default.`;
  const [boolean] = Object.entries(BOOLEANS).find(([, words]) => words.test(value)) ?? [];
  if (boolean !== undefined && fits(true)) return `${value} is no TOML value. Write ${boolean}.`;
  if (/^0\d+$/.test(value) && fits(Number(value)))
    return `${subject} starts with a zero. Write the number without it.`;
  const isNumber = setting
    ? /^(a whole number|one of the numbers)/.test(setting.expects)
    : /^[\d,]+ ?[a-z%]*$/i.test(value);
  if (isNumber && !isPrivate) {
    const expects = setting?.expects ?? 'a number';
    return `${subject} is no TOML number. Write ${expects} in digits alone, with no unit or separator.`;
  }
  if (setting?.expects.startsWith('a list') && !value.startsWith('['))
    return `${name} is a list. Write ["\u2026", "\u2026"], with quotes around each text.`;
  if (!setting || !fits(true) || fits('')) return `${subject} has no quotes. Write ${text}.`;
  return `${name} must be ${setting.expects}, not ${subject}.`;
}

function nameOfKey(linesSoFar: string[]): string {
  const lastMatch = (pattern: RegExp): string | undefined =>
    linesSoFar.flatMap((line) => pattern.exec(line)?.[1] ?? []).at(-1);
  const section = lastMatch(/^\s*\[+\s*([\w-]+(?:\.[^\]]+)?)\s*\]/);
  return [section ?? [], lastMatch(/^\s*([\w.-]+)\s*=/) ?? []].flat().join('.');
}

function explainLine(lines: string[], column: number, cause: string): string | undefined {
  const line = lines.at(-1) ?? '';
  const name = nameOfKey(lines);
  // Only what is outside texts and comments is syntax. Every character keeps its column.
  const code = line.replace(STRING, (text) => '_'.repeat(text.length)).replace(/#.*/, '');
  const rest = code.slice(column - 1).trim();

  if (line.startsWith('```')) return "``` is Markdown's fence. Remove the line.";
  const lookAlike = explainLookAlike(code) ?? explainLookAlike(line.charAt(column - 1));
  if (lookAlike !== undefined) return `this line ${lookAlike}`;
  if (cause.includes('escape') || /\\"[^"]*$/.test(code)) {
    return (
      'a backslash in double quotes starts an escape. Write / between folders, and ' +
      '\\\\ for a backslash.'
    );
  }
  if (cause.includes('redefine')) return 'this key or section is given twice. Keep one.';
  const [, marker] = /(?:^|\s)(\/\/|\/\*|;(?=\s*\S)|--\s)/.exec(code) ?? [];
  if (marker !== undefined) return `a comment starts with #, not ${marker.trim()}.`;
  const [open] = /["']/.exec(code) ?? [];
  if (open !== undefined && !/\w['"]\w/.test(code))
    return `a ${open} has no partner on this line. Write one at each end of the text.`;
  if (/^\s*\[.*:\/\//.test(code))
    return 'an origin in a header needs quotes, as in [network.logins."https://tv.example"].';
  if (/^\s*\[+[\w.-]+\s+[\w-][\w. -]*\]/.test(code))
    return "a section's name has a space. Write it as in [apps.my-app].";
  if (/=\s*\{\s*_+\s*[,}]/.test(code))
    return 'a list has square brackets. Write ["\u2026", "\u2026"].';
  if (/^\s*\[[\w. -]*$/.test(code)) return "a section's name is not closed. Write ] after it.";
  if (/^\s*\{/.test(code) && name === '') return 'this looks like JSON. Write TOML: key = value.';
  const [, sign] = /^\s*[\w.-]+\s*(:=?|==|=>)/.exec(code) ?? [];
  if (sign !== undefined) return `a key is followed by ${quote(sign)}. Write key = value.`;
  if (/^\s*[\w.-]+\s*=\s*$/.test(code))
    return `${name} has no value. Write one, or remove the line.`;
  if (/^\s*[\w.-]+(\s+[\w.-]+)+\s*=/.test(code))
    return 'a key has a space in it. Write one word, with _ between its parts.';
  if (/^[;,]$/.test(rest) && cause.includes('end-of-line'))
    return `a line ends with ${quote(rest)}. Remove it.`;

  const [, bare] = /^\s*[\w.-]+\s*=\s*([^\s"'[{#][^#]*)/.exec(line) ?? [];
  if (bare !== undefined) {
    const [, whole, mark] = /^(true|false|\d+)\s*([;,])$/.exec(bare.trim()) ?? [];
    if (whole && mark) return `a line ends with ${quote(mark)}. Remove it.`;
    return explainBareValue(name, bare.trim());
  }
  if (/^\s*[\w.-]+\s*=\s*_+\s*,/.test(code))
    return 'a list needs brackets. Write ["\u2026", "\u2026"].';
  if (cause.includes('expected comma'))
    return 'a list or a table goes on here. Write a comma before this, or close it with ] or }.';
  // The parser may stop in the middle of a word.
  const before = /[^\s=,[{]*$/.exec(line.slice(0, column - 1))?.[0] ?? '';
  const word = before + (/^[^\s,\]}#]*/.exec(line.slice(column - 1))?.[0] ?? '');
  if (word !== '' && /value|numeric|zero|date/.test(cause) && !/key/.test(cause))
    return explainBareValue(`${name}[]`, word);
  if (!code.includes('=') && /^\s*[^\s[]/.test(code))
    return 'this line is no setting. Write key = value, or start a comment with #.';
}

export function explainSyntaxError(text: string, { line, column, message }: TomlError): string {
  const cause = message.split('\n', 1).join();
  return explainLine(text.split('\n').slice(0, line), column, cause) ?? cause;
}
