// The preload's small part in showing PDFs. The viewer itself is loaded only by a PDF.
import { ipcRenderer } from 'electron';
import { Allowance } from '../common/allowance.ts';
import { Ipc } from '../common/ipc.ts';
import { BLOB_GIVEN, BLOB_MADE, BLOB_WANTED } from '../common/pdf-dom.ts';
import { LIMITS } from './limits.ts';

export function servePdfs(): void {
  if (document.contentType.endsWith('/pdf')) ipcRenderer.send(Ipc.PDF_FOUND);

  // A blob: URL dies with the page that made it, which may be the one that the PDF replaces. So the
  // Blob waits in a port that the main process holds, which copies none of its bytes.
  const blobs = new Allowance(LIMITS.pdfBlobs);
  addEventListener(BLOB_MADE, (event) => {
    const { data, lastEventId: url } = event as MessageEvent<unknown>;
    if (!(data instanceof Blob) || !blobs.take()) return;
    const { port1, port2 } = new MessageChannel();
    port1.postMessage(data);
    ipcRenderer.postMessage(Ipc.PDF_BLOB, url, [port2]);
  });
  ipcRenderer.on(Ipc.PDF_BLOB, ({ ports: [port] }) => {
    addEventListener(BLOB_WANTED, (wanted) => {
      if (!port) return;
      wanted.preventDefault();
      port.onmessage = ({ data }: MessageEvent<Blob>) => {
        port.close();
        dispatchEvent(new MessageEvent(BLOB_GIVEN, { data }));
      };
    });
  });
}
