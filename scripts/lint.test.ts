import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint({
  overrideConfig: typescript.configs.disableTypeChecked,
  ruleFilter: ({ ruleId }) => /^no-restricted-(globals|syntax)$/.test(ruleId),
});

async function complaints(filePath: string, code: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.map(({ message }) => message).join();
}

const MAIN_WORLD = 'src/preload/main-world/sample.ts';

test.each([
  'new URL(text)',
  'setTimeout(run)',
  'globalThis',
  'list.map(run)',
  'media.paused',
  'const { paused } = media',
  'const [first] = list',
  'run(...list)',
  'for (const item of list);',
  'media instanceof Media',
  'async () => run()',
  'defineProperty(media, "a", { value: 1 })',
  'import { clamp } from "../../common/geometry.ts"',
])("in a page's own world, the linter refuses %s", { timeout: 60_000 }, async (code) => {
  expect(await complaints(MAIN_WORLD, code)).toMatch(/The page can replace/);
});

test('it accepts what builtins.ts has taken, which may define no function', async () => {
  const code = `import { apply, Promise } from './builtins.ts';
    import type { Hooks } from '../page/hooks.ts';
    const start = (media: Element) => new Promise(() => apply(run, media, [{ __proto__: null }]));`;
  expect(await complaints(MAIN_WORLD, code)).toBe('');
  const builtins = 'src/preload/main-world/builtins.ts';
  expect(await complaints(builtins, 'export const { parse } = JSON')).toBe('');
  expect(await complaints(builtins, 'const parse = (t) => JSON.parse(t)')).toMatch(
    /would run after/,
  );
});

test('the main process runs no script of its own in a page', async () => {
  const run = (script: string) =>
    complaints('src/main/core/widgets/sample.ts', `frame.executeJavaScript(${script})`);
  expect(await run('"document.hasFocus()"')).toMatch(/helperScript/);
  expect(await run('script')).toMatch(/helperScript/);
  expect(await run('helperScript("hasFocus")')).toBe('');
});
