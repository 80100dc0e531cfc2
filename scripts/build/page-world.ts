import { build } from 'esbuild';

/** The constants of src/generated/main-world.ts, and the file of src/preload/main-world for each. */
const SCRIPTS = {
  BRIDGE: 'bridge',
  HELPERS: 'helpers',
  HOOKS: 'hooks',
  NO_PRINTING_HOOKS: 'no-printing',
  SCREEN: 'screen',
};

/** An expression whose value is the file's `install` function. */
export async function bundleInstall(file: string): Promise<string> {
  const { outputFiles } = await build({
    // With no exports, the bundle needs none of esbuild's own functions.
    stdin: { contents: `import { install } from './${file}'; out$ = install;`, resolveDir: '.' },
    bundle: true,
    write: false,
    minify: true,
    format: 'iife',
    target: 'es2023',
  });
  return `((out$) => { 'use strict'; ${outputFiles[0]?.text.trim() ?? ''} return out$; })()`;
}

/** Only text reaches a page's own world. */
export async function generateMainWorld(): Promise<string> {
  const lines = Object.entries(SCRIPTS).map(async ([name, file]) => {
    const script = await bundleInstall(`src/preload/main-world/${file}.ts`);
    return `export const ${name}: string = ${JSON.stringify(script)};\n`;
  });
  return (await Promise.all(lines)).join('');
}

/**
 * The function `serveWindow$`, which holds all of src/preload/page. Its globals are those of the
 * window that it is given, so it can also serve a frame from outside.
 */
export async function bundlePageWorld(): Promise<string> {
  const install = await bundleInstall('src/preload/page/main.ts');
  return `function serveWindow$(host$, window$ = window) { with (window$) return ${install}(host$, serveWindow$); }`;
}
