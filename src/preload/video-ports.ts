// The frame's end of each video's message port.
import { ipcRenderer } from 'electron';
import { Ipc } from '../common/ipc.ts';
import { Throttle } from '../common/throttle.ts';
import type { ToFrame, VideoStart } from '../common/video-messages.ts';
import { LIMITS } from './limits.ts';
import type { VideoPort } from './page/video/host.ts';

const starts = new Throttle(LIMITS.videoStarts);

export function toPort(port: MessagePort): VideoPort {
  const controls = new Throttle(LIMITS.videoControls);
  return {
    listen(receive) {
      port.onmessage = ({ data }: MessageEvent<ToFrame>) => receive(data);
    },
    send(message) {
      const run = (): void => port.postMessage(message);
      // Only controls are throttled: other messages are answers, or come at most once a frame.
      if (message.is !== 'control') run();
      else controls.add(message.control.action.replace('pause', 'play'), { run });
    },
    close() {
      port.onmessage = null;
      port.close();
    },
  };
}

/** While a start waits, its port keeps what the page sends. */
export function startVideo(start: VideoStart): VideoPort {
  const { port1, port2 } = new MessageChannel();
  starts.add('start', {
    run() {
      ipcRenderer.postMessage(Ipc.VIDEO_START, start, [port2]);
    },
    drop() {
      port2.postMessage({ is: 'end' } satisfies ToFrame);
      port2.close();
    },
  });
  return toPort(port1);
}
