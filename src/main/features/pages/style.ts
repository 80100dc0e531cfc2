// Makes an operator's style sheet win over a page's. The sheet comes before the page's own, and
// among important declarations the first layer wins, whatever the selectors are.

/** A comment, a string, an escape, a URL without quotes, or any other character. */
const TOKEN =
  /\/\*.*?\*\/|\/\*|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\\.|url\((?!\s*["'])(?:[^)\\]|\\.)*\)|[\w-]+|\s+|./gis;
const CLOSING = new Map([
  ['{', '}'],
  ['(', ')'],
  ['[', ']'],
]);
const NEVER_CLOSED = ['/*', '"', "'"];
/** In any other at-rule, such as `@keyframes` or `@font-face`, `!important` voids a declaration. */
const HOLDS_STYLES = /^(?!@)|^@(?:media|supports|container|layer|scope|starting-style)\b/i;
const DECLARATION = /^[^\s@:]+\s*:/;
const IMPORTANT = /!\s*important$/i;

interface Open {
  token: string;
  index: number;
  /** Whether its declarations are those of style rules. */
  holdsStyles: boolean;
}

function makeImportant(css: string): string {
  const refuse = (index: number, cause: string): never => {
    throw new Error(`line ${css.slice(0, index).split('\n').length} has ${cause}.`);
  };
  const open: Open[] = [];
  let result = '';
  /** The declaration or the rule's prelude so far, without comments. */
  let statement = '';
  for (const { 0: token, index } of css.matchAll(TOKEN)) {
    if (NEVER_CLOSED.includes(token)) refuse(index, `a ${token} that is not closed`);
    if (/^import$/i.test(token) && statement.trim() === '@')
      refuse(index, "an @import, which is not followed. Put that sheet's rules in the file");
    const inner = open.at(-1);
    if ('})]'.includes(token) && CLOSING.get(open.pop()?.token ?? '') !== token) {
      if (inner) refuse(inner.index, `a ${inner.token} that is not closed`);
      refuse(index, `a ${token} that closes nothing`);
    }
    const ends = '{;}'.includes(token) && (inner?.token ?? '{') === '{';
    const ended = ends ? statement.trim() : '';
    if (CLOSING.has(token)) {
      const holdsStyles = ends && (inner?.holdsStyles ?? true) && HOLDS_STYLES.test(ended);
      open.push({ token, index, holdsStyles });
    } else if (inner?.holdsStyles && DECLARATION.test(ended) && !IMPORTANT.test(ended)) {
      result += '!important';
    }
    result += token;
    if (ends) statement = '';
    else if (!token.startsWith('/*')) statement += token;
  }
  for (const { token, index } of open) refuse(index, `a ${token} that is not closed`);
  return result;
}

/** Throws an error that names the line of a mistake which would silently void the rules after it. */
export function toWinningSheet(css: string): string {
  // The first copy keeps the sheet's own `!important` above its other declarations.
  const own = /important/i.test(css) ? css : '';
  return `@layer mullion-important{${own}\n}@layer mullion{${makeImportant(css)}\n}`;
}
