// The WebSocket that brings the screen, the state and the events. It reconnects by itself.
import {
  HEARTBEAT_MS,
  NEXT_FRAME,
  unpackFrame,
  type BoxState,
  type ConsoleMessage,
  type FrameUpdate,
} from '../../common/console-messages.ts';
import { authorization, token } from './api.ts';
import { logEvent, logGreeting, logLoss } from './events/lines.ts';
import { Observable } from './observable.ts';

export type Status = 'connecting' | 'live' | 'back' | 'gone' | 'locked-out';

const RETRY_MS = 1000;
const SILENCE_MS = 2.5 * HEARTBEAT_MS;
const SAY_BACK_MS = 8000;

export const status = new Observable<Status>('connecting');
export const boxState = new Observable<BoxState | undefined>(undefined);

const untilVisible = (): Promise<void> =>
  new Promise((resolve) => {
    if (!document.hidden) resolve();
    else
      document.addEventListener('visibilitychange', resolve.bind(null, undefined), { once: true });
  });

/** A WebSocket does not tell why it was refused. */
async function isTokenRefused(): Promise<boolean> {
  const options = { headers: authorization, signal: AbortSignal.timeout(SILENCE_MS) };
  const response = await fetch('api', options).catch(() => undefined);
  return response?.status === 401;
}

function noteLife(): void {
  if (status.value === 'connecting') status.value = 'live';
  if (status.value !== 'gone') return;
  status.value = 'back';
  setTimeout(() => {
    if (status.value === 'back') status.value = 'live';
  }, SAY_BACK_MS);
}

export function connect(draw: (update: FrameUpdate) => Promise<void>): void {
  const url = new URL(`live?token=${encodeURIComponent(token)}`, location.href);
  const socket = new WebSocket(url.href.replace(/^http/, 'ws'));
  socket.binaryType = 'arraybuffer';

  const lose = (): void => {
    clearTimeout(silence);
    socket.onclose = socket.onmessage = socket.onopen = null;
    socket.close();
    status.value = 'gone';
    logLoss();
    void isTokenRefused().then((isRefused) => {
      if (isRefused) status.value = 'locked-out';
      else setTimeout(connect, RETRY_MS, draw);
    });
  };
  // A box that loses its power closes nothing.
  let silence = setTimeout(lose, SILENCE_MS);

  const askForFrame = async (): Promise<void> => {
    await untilVisible();
    if (socket.readyState === WebSocket.OPEN) socket.send(NEXT_FRAME);
  };

  socket.onclose = lose;
  socket.onopen = askForFrame;
  socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>) => {
    clearTimeout(silence);
    silence = setTimeout(lose, SILENCE_MS);
    if (typeof data !== 'string') {
      void draw(unpackFrame(data)).finally(() => void askForFrame());
      return;
    }
    const message = JSON.parse(data) as ConsoleMessage;
    if (message.type === 'greeting') logGreeting(message.greeting);
    if (message.type === 'event') logEvent(message.event);
    if (message.type !== 'state') return;
    boxState.value = message.state;
    noteLife();
  };
}
