// GET /live: the page's WebSocket, with the screen, the state and the events.
import type { WebSocket } from 'ws';
import {
  HEARTBEAT_MS,
  NEXT_FRAME,
  packFrame,
  type ConsoleMessage,
  type Greeting,
} from '../../../../common/console-messages.ts';
import type { EventFeed } from '../event-feed.ts';
import type { BoxWatch } from './box-state.ts';
import type { LiveScreen, Viewer } from './screen.ts';

/** A viewer that has answered no ping for this many heartbeats has gone. */
const MAX_MISSED_HEARTBEATS = 15;

export interface Sources {
  screen: LiveScreen;
  watch: BoxWatch;
  feed: EventFeed;
  greeting: Greeting;
}

const toText = (message: ConsoleMessage): string => JSON.stringify(message);

/** At most one state is in flight. After a skipped one, the watch sends again within a second. */
function sendStates(socket: WebSocket, watch: BoxWatch): () => void {
  let [last, isSending] = ['', false];
  return watch.add((state) => {
    const text = toText({ type: 'state', state });
    if (isSending || text === last) return;
    [last, isSending] = [text, true];
    socket.send(text, () => (isSending = false));
  });
}

/** At most one frame is on its way, also to a viewer that asks without reading. */
function sendFrames(socket: WebSocket, screen: LiveScreen): () => void {
  let [isSending, isAsked] = [false, false];
  const askIfFree = (): void => {
    if (isAsked && !isSending && socket.readyState === socket.OPEN) screen.ask(viewer);
  };
  const viewer: Viewer = {
    version: 0,
    show(update) {
      [isSending, isAsked] = [true, false];
      socket.send(Buffer.concat(packFrame(update)), () => {
        isSending = false;
        askIfFree();
      });
    },
  };
  socket.on('message', (message: Buffer) => {
    isAsked ||= message.toString() === NEXT_FRAME;
    askIfFree();
  });
  return () => screen.forget(viewer);
}

/** A page cannot see pings, so it gets a message too. */
function heartbeat(socket: WebSocket): () => void {
  let missed = 0;
  socket.on('pong', () => (missed = 0));
  const timer = setInterval(() => {
    if (++missed > MAX_MISSED_HEARTBEATS) socket.terminate();
    socket.ping();
    socket.send(toText({ type: 'heartbeat' }));
  }, HEARTBEAT_MS);
  return () => clearInterval(timer);
}

/** At most one pong is on its way, also to a viewer that pings without reading. */
function answerPings(socket: WebSocket): void {
  let latest: Buffer | undefined;
  const pong = (data: Buffer): void => {
    socket.pong(data, false, () => {
      if (latest && latest !== data) pong(latest);
      else latest = undefined;
    });
  };
  socket.on('ping', (data) => {
    if (!latest) pong(data);
    latest = data;
  });
}

export function serveViewer(socket: WebSocket, { screen, watch, feed, greeting }: Sources): void {
  socket.send(toText({ type: 'greeting', greeting }));
  answerPings(socket);
  const ends = [
    sendStates(socket, watch),
    sendFrames(socket, screen),
    heartbeat(socket),
    feed.add({
      wants: () => true,
      write(event, done) {
        socket.send(toText({ type: 'event', event }), done);
      },
    }),
  ];
  // After an error the socket closes by itself.
  socket.on('error', () => undefined);
  socket.on('close', () => {
    for (const end of ends) end();
  });
}
