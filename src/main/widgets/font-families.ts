// Chromium's generic families are Arial and Times New Roman, which few boxes have. For each new size
// of text, a page then asks the browser for up to six names in turn before it takes fontconfig's.
import type { DefaultFontFamily, WebContents } from 'electron';

/** Electron's name for the setting, and the family's names in CSS and in fontconfig. */
const GENERICS = [
  ['sansSerif', 'sans-serif', 'sans'],
  ['serif', 'serif', 'serif'],
];

const SCRIPT = `{
  const context = document.createElement('canvas').getContext('2d');
  const shapeOf = (family) => {
    context.font = '100px ' + family;
    const text = context.measureText('Rag Qty 17');
    return [text.width, text.actualBoundingBoxLeft, text.actualBoundingBoxAscent, text.actualBoundingBoxDescent].join();
  };
  Object.fromEntries(
    ${JSON.stringify(GENERICS)}
      .filter(([, css, name]) => shapeOf(css) === shapeOf('"' + name + '"'))
      .map(([setting, , name]) => [setting, name]),
  );
}`;

/** The generic families that end at fontconfig's anyway, and so can name it at once. */
export function findFontFamilies(blankPage: WebContents): Promise<DefaultFontFamily> {
  return blankPage.executeJavaScript(SCRIPT) as Promise<DefaultFontFamily>;
}
