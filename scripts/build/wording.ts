// Lists the wording that `mullion report` may keep of a log: each sentence and each name that the
// main process or the supervisor has in its source, with a format such as %s where a value goes.
// bin/report/filter.awk reads the list.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { constants } from 'node:os';
import type { Metafile } from 'esbuild';
import type * as TypeScript from 'typescript';

// An import would first scan all of it for its exports.
const ts = createRequire(import.meta.url)('typescript') as typeof TypeScript;

/** What these are given is never logged. */
const UNLOGGED = ['MullionError', 'setting'];
const HOLE = '%s';
const SUPERVISOR = 'native/supervisor';
const C_TEXT = /("([^"\\\n]|\\.)*"\s*)+/g;

/** Scripts and markup are no sentences, and the filter reads ASCII. */
const isSentence = (text: string): boolean =>
  text.includes(' ') && /[a-z]{2}/i.test(text.replaceAll(HOLE, '')) && !/[^ -~]|[{<]|=>/.test(text);

function textOf(node: TypeScript.Node): string {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isTemplateExpression(node))
    return node.head.text + node.templateSpans.map(({ literal }) => HOLE + literal.text).join('');
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken)
    return textOf(node.left) + textOf(node.right);
  return HOLE;
}

export function sentencesIn(source: string): string[] {
  const found: string[] = [];
  const visit = (node: TypeScript.Node): void => {
    const callee = ts.isCallOrNewExpression(node) ? node.expression : undefined;
    if (callee && ts.isIdentifier(callee) && UNLOGGED.includes(callee.text)) return;
    found.push(textOf(node));
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile('source.ts', source, ts.ScriptTarget.Latest));
  return found.filter(isSentence);
}

/** A compiler may cut a text up, or join it with another, so the program itself would not do. */
function supervisorsSentences(): string[] {
  return readdirSync(SUPERVISOR, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.c') && !file.includes('test'))
    .flatMap((file) => readFileSync(`${SUPERVISOR}/${file}`, 'utf8').match(C_TEXT) ?? [])
    .map((text) => text.replace(/"\s+"|^"|(\\n)?"\s*$/g, ''))
    .filter(isSentence);
}

export async function collectWording({ inputs }: Metafile): Promise<string> {
  // These need the generated code, which the build has only just written.
  const { callSpecs } = await import('../../src/common/calls.ts');
  const { Code } = await import('../../src/common/codes.ts');
  const { PROBLEM_KINDS } = await import('../../src/common/health.ts');
  const { allKeys } = await import('../../src/main/app/config/schema.ts');
  const sentences = Object.keys(inputs)
    .filter((file) => /^src\/(main|common)\//.test(file))
    .flatMap((file) => sentencesIn(readFileSync(file, 'utf8')));
  const names = [Code, constants.errno, constants.signals].flatMap((table) => Object.keys(table));
  const expected = allKeys().map(([, { expects }]) => expects);
  const all = [
    sentences,
    supervisorsSentences(),
    names,
    expected,
    [...callSpecs.keys(), ...allKeys().map(([name]) => name)],
    PROBLEM_KINDS,
  ];
  return `${[...new Set(all.flat())].sort().join('\n')}\n`;
}
