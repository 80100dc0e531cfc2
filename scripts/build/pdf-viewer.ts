// Builds the PDF viewer into a folder of its own, with the data that pdf.js loads on need.
import { cp, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { build, type BuildOptions, type Metafile } from 'esbuild';

const PDF_JS = 'node_modules/pdfjs-dist';
const FOLDER = 'build/app/pdf';

/**
 * What is taken from each of pdf.js's folders. QuickJS would run a PDF's scripts. The Liberation
 * fonts are under the GPL, and the box's own fonts do as well.
 */
const DATA = {
  cmaps: /\.bcmap$/,
  standard_fonts: /^Foxit/,
  wasm: /^(jbig2|openjpeg)/,
};

/** The licences of that data. */
export const PDF_LICENCES = [
  'cmaps/LICENSE',
  'standard_fonts/LICENSE_FOXIT',
  'wasm/LICENSE_JBIG2',
  'wasm/LICENSE_PDFJS_JBIG2',
  'wasm/LICENSE_OPENJPEG',
  'wasm/LICENSE_PDFJS_OPENJPEG',
].map((file) => join(PDF_JS, file));

export async function buildPdfViewer(): Promise<Metafile> {
  await rm(FOLDER, { recursive: true, force: true });
  const common = {
    bundle: true,
    minify: true,
    target: 'chrome130',
    logLevel: 'warning',
  } satisfies BuildOptions;
  const style = await build({ ...common, entryPoints: ['src/renderer/pdf/pdf.css'], write: false });
  const { metafile } = await build({
    ...common,
    metafile: true,
    entryPoints: ['src/renderer/pdf/main.ts'],
    outdir: FOLDER,
    format: 'esm',
    define: { STYLE: JSON.stringify(style.outputFiles[0]?.text) },
  });
  // The legacy build has what Electron 33's engine lacks.
  await cp(join(PDF_JS, 'legacy/build/pdf.worker.min.mjs'), join(FOLDER, 'worker.js'));
  for (const [folder, wanted] of Object.entries(DATA)) {
    const files = (await readdir(join(PDF_JS, folder))).filter((file) => wanted.test(file));
    await Promise.all(
      files.map((file) => cp(join(PDF_JS, folder, file), join(FOLDER, folder, file))),
    );
  }
  return metafile;
}
