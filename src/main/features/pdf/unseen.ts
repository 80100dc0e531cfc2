// Chromium starts its own viewer for a PDF whose response the interceptor has not seen: one from a
// blob:, a data: URL or a service worker, and one that a frame in another process has asked for.
// Our viewer then takes over that document, and gets the bytes by itself.
import { webFrameMain, type MessagePortMain, type WebContents, type WebFrameMain } from 'electron';
import * as z from 'zod';
import { Ipc } from '../../../common/ipc.ts';
import { viewerUrl, type ViewerOptions } from '../../../common/pdf.ts';
import type { FrameMessages } from '../../core/widgets/frame-messages.ts';

/** A Blob that is kept stays in memory, even once its URL is revoked. */
const MAX_BLOBS = 4;

export class UnseenPdfs {
  /** By URL, the oldest first. Each port has a Blob waiting in it. */
  private readonly blobs = new Map<string, { port: MessagePortMain; maker: WebContents }>();

  constructor(
    frameMessages: FrameMessages,
    private readonly options: () => ViewerOptions,
  ) {
    frameMessages.onMessage(Ipc.PDF_FOUND, z.undefined(), (_nothing, { frame }) => {
      this.takeOver(frame);
    });
    frameMessages.onMessage(Ipc.PDF_BLOB, z.string().max(2048), (url, { widget, port }) => {
      if (!port) return;
      this.drop(url);
      this.blobs.set(url, { port, maker: widget.window.contents });
      for (const old of [...this.blobs.keys()].slice(0, -MAX_BLOBS)) this.drop(old);
    });
  }

  /** A frame that a script has made often has no preload, and is mostly given such URLs. */
  watch(contents: WebContents): void {
    contents.on('did-frame-navigate', (_event, url, _status, _text, _isMain, process, routing) => {
      const frame = /^(blob:|data:\w+\/pdf)/i.test(url) && webFrameMain.fromId(process, routing);
      if (frame) this.takeOver(frame);
    });
    contents.on('destroyed', () => {
      for (const [url, { maker }] of this.blobs) if (maker === contents) this.drop(url);
    });
  }

  /** A document runs a module only once, however often it is imported. */
  private takeOver(frame: WebFrameMain): void {
    const url = frame.url.replace(/#.*/s, '');
    const blob = this.blobs.get(url);
    this.blobs.delete(url);
    if (blob) frame.postMessage(Ipc.PDF_BLOB, undefined, [blob.port]);
    const viewer = JSON.stringify(viewerUrl(this.options()));
    // eslint-disable-next-line no-restricted-syntax -- a frame without a preload has no helpers
    frame
      .executeJavaScript(`if (document.contentType.endsWith('/pdf')) void import(${viewer})`)
      // The frame has gone, or may run no scripts.
      .catch(() => undefined);
  }

  private drop(url: string): void {
    this.blobs.get(url)?.port.close();
    this.blobs.delete(url);
  }
}
