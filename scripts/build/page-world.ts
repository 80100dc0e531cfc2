import { build } from 'esbuild';

/**
 * The text of one function that holds all of src/preload/page, since only text reaches a page's world.
 * Its globals are those of the window that it is given, so it can also serve a frame from outside.
 */
export async function bundlePageWorld(): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: ['src/preload/page/main.ts'],
    bundle: true,
    write: false,
    minify: true,
    format: 'iife',
    target: 'es2023',
    globalName: 'page',
  });
  const folder = `function (host, again) { ${outputFiles[0]?.text ?? ''}; return page.install(host, again); }`;
  return `function mullion$(host$, window$ = window) { with (window$) return (${folder})(host$, mullion$); }`;
}
