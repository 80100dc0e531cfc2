// Builds the PDF viewer into a folder of its own, with the data that pdf.js loads on need.
import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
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

/** Compressed, the viewer takes half the room on a box. */
async function store(name: string, bytes: Uint8Array): Promise<void> {
  const path = join(FOLDER, `${name}.gz`);
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, gzipSync(bytes));
}

const copy = async (from: string, name: string): Promise<void> =>
  store(name, await readFile(join(PDF_JS, from)));

export async function buildPdfViewer(): Promise<Metafile> {
  await rm(FOLDER, { recursive: true, force: true });
  const common = {
    bundle: true,
    minify: true,
    target: 'chrome130',
    logLevel: 'warning',
  } satisfies BuildOptions;
  const style = await build({ ...common, entryPoints: ['src/renderer/pdf/pdf.css'], write: false });
  const { metafile, outputFiles } = await build({
    ...common,
    write: false,
    metafile: true,
    entryPoints: ['src/renderer/pdf/main.ts'],
    outdir: FOLDER,
    format: 'esm',
    define: { STYLE: JSON.stringify(style.outputFiles[0]?.text) },
  });
  for (const { path, contents } of outputFiles) await store(basename(path), contents);
  // The legacy build has what Electron 33's engine lacks.
  await copy('legacy/build/pdf.worker.min.mjs', 'worker.js');
  for (const [folder, wanted] of Object.entries(DATA)) {
    const files = (await readdir(join(PDF_JS, folder))).filter((file) => wanted.test(file));
    await Promise.all(files.map((file) => copy(join(folder, file), join(folder, file))));
  }
  return metafile;
}
