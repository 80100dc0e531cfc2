import { PDFDocument, rgb } from 'pdf-lib';
import type { Site } from './site.ts';

/** A PDF with a page of each colour. `change` may add to it. */
export async function colouredPdf(
  colours: string[],
  change?: (pdf: PDFDocument) => unknown,
  size: [number, number] = [300, 600],
) {
  const pdf = await PDFDocument.create();
  for (const colour of colours) {
    const [red, green, blue] = Buffer.from(colour.slice(1), 'hex');
    const color = rgb(red / 255, green / 255, blue / 255);
    pdf.addPage(size).drawRectangle({ x: -10, y: -10, width: 5000, height: 5000, color });
  }
  await change?.(pdf);
  return Buffer.from(await pdf.save());
}

export const servePdf = (site: Site, path: string, bytes: Buffer, headers = {}, status = 200) =>
  site.route(path, (_request, response) => {
    response.writeHead(status, { 'content-type': 'application/pdf', ...headers }).end(bytes);
  });
