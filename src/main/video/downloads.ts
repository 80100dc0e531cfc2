import { ipcMain, type Session, type WebFrameMain } from 'electron';
import { Ipc } from '../../common/ipc.ts';
import type { EventHub } from '../events/hub.ts';
import { Conversation } from './conversation.ts';

/** A page that is busy for longer gets its download. */
const VERDICT_MS = 3000;

function askFrame(frame: WebFrameMain, url: string): Promise<boolean> {
  const conversation = Conversation.open(frame, { is: 'fetch', url });
  return new Promise((resolve) => {
    const answer = (mayFetch = true): void => {
      clearTimeout(timer);
      conversation.end();
      resolve(mayFetch);
    };
    const timer = setTimeout(answer, VERDICT_MS);
    conversation.on('verdict', answer).on('gone', answer);
  });
}

/** Chromium starts to fetch a video before any script hears of it, so its frame is asked first. */
export function guardDownloads(session: Session, events: EventHub): void {
  const listening = new WeakSet<WebFrameMain>();
  ipcMain.on(Ipc.VIDEO_LISTENING, ({ senderFrame }) => senderFrame && listening.add(senderFrame));
  // A frame that has no preload is served by its parent.
  const speakerFor = (frame?: WebFrameMain | null): WebFrameMain | undefined =>
    frame ? (listening.has(frame) || !frame.parent ? frame : speakerFor(frame.parent)) : undefined;

  session.webRequest.onBeforeRequest(
    { urls: ['<all_urls>'], types: ['media'] },
    ({ frame, url }, answer) => {
      const speaker =
        events.isWanted('VIDEO_EV_URI') && /^(https?|file):/.test(url) && speakerFor(frame);
      void (speaker ? askFrame(speaker, url) : Promise.resolve(true)).then((mayFetch) => {
        answer({ cancel: !mayFetch });
      });
    },
  );
}
