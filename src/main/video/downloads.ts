import type { WebFrameMain } from 'electron';
import type { EventHub } from '../events/hub.ts';
import type { Speakers } from '../widgets/speakers.ts';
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

export type MayFetchVideo = (
  frame: WebFrameMain | null | undefined,
  url: string,
) => Promise<boolean>;

/** Chromium starts to fetch a video before any script hears of it, so its frame is asked first. */
export function createDownloadGuard(events: EventHub, speakers: Speakers): MayFetchVideo {
  return (frame, url) => {
    const speaker =
      events.isWanted('VIDEO_EV_URI') && /^(https?|file):/.test(url) && speakers.speakerFor(frame);
    return speaker ? askFrame(speaker, url) : Promise.resolve(true);
  };
}
