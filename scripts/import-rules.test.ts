import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import config from '../.dependency-cruiser.js';

/** A module of src, what it imports, and the rules that forbid that. */
const IMPORTS = [
  ['main/core/egg', 'main/core/hen', 'no-cycles'],
  ['main/core/hen', 'main/core/egg'],
  ['main/base/a', 'main/platform/x', 'layers'],
  ['main/platform/a', 'main/core/x', 'layers'],
  ['main/core/a', 'main/features/one/x', 'layers'],
  ['main/core/b', 'main/testing/x', 'layers'],
  ['main/features/one/a', 'main/app/x', 'layers'],
  ['main/app/a', 'client/x', 'layers'],
  ['main/features/one/b', 'main/features/two/x', 'features-apart'],
  ['main/features/one/c.test', 'main/transports/two/x', 'features-apart'],
  ['main/core/c.test', 'main/features/one/x', 'tests-apart'],
  ['main/testing/a', 'main/features/one/x', 'tests-apart'],
  ['main/app/b', 'main/features/one/x', 'one-list'],
  ['main/main', 'main/transports/two/x', 'one-list'],
  ['main/core/scene/a', 'main/core/x', 'pure-scene'],
  ['common/a', 'main/base/x', 'common'],
  ['client/a', 'main/base/x', 'clients'],
  ['preload/a', 'main/base/x', 'sandboxed'],
  ['renderer/a', 'node:fs', 'sandboxed'],
  ['main/features/one/d', 'main/features/one/x'],
  ['main/features/one/e', 'main/core/x'],
  ['main/core/d.test', 'main/testing/x'],
  ['main/app/features', 'main/features/one/x'],
  ['preload/b', 'common/x'],
].map(([from, to, ...rules]) => ({ from, to, rules }));

let violations;

beforeAll(() => {
  const folder = mkdtempSync(join(tmpdir(), 'mullion-imports-'));
  const write = (name, text, flag) => {
    mkdirSync(dirname(join(folder, 'src', name)), { recursive: true });
    writeFileSync(join(folder, 'src', `${name}.ts`), text, { flag });
  };
  for (const { from, to } of IMPORTS) {
    const isBuiltIn = to.startsWith('node:');
    const path = isBuiltIn ? to : `./${relative(dirname(from), to)}.ts`;
    // An import of a type is the easiest to miss.
    write(from, `import type { Thing } from '${path}';\n`, 'w');
    if (!isBuiltIn) write(to, '', 'a');
  }
  const flags = ['--config', resolve('.dependency-cruiser.js'), '--output-type', 'json'];
  const cruise = spawnSync(resolve('node_modules/.bin/depcruise'), [...flags, 'src'], {
    cwd: folder,
    encoding: 'utf8',
  });
  rmSync(folder, { recursive: true });
  expect(cruise.stderr).toBe('');
  ({ violations } = JSON.parse(cruise.stdout).summary);
}, 60_000);

test.each(IMPORTS)('$from importing $to breaks $rules', ({ from, rules }) => {
  const own = violations.filter((violation) => violation.from === `src/${from}.ts`);
  expect(own.map(({ rule }) => `${rule.severity} ${rule.name}`)).toEqual(
    rules.map((name) => `error ${name}`),
  );
});

test('every rule has a case', () => {
  const names = config.forbidden.map(({ name }) => name);
  expect(new Set(IMPORTS.flatMap(({ rules }) => rules))).toEqual(new Set(names));
});
