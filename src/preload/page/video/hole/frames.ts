import { Anchor } from './anchor.ts';
import { geometryOf } from '../../boxes.ts';
import type { VideoPort } from '../host.ts';
import { currentEvent, findAll } from '../../tree.ts';

export const TOKEN_PREFIX = 'mullion-frame:';
const MAX_UNASKED = 32;

/** Finds the element of a frame with a video in it. Across origins, only a message can point to it. */
export class Frames {
  /** The token and the question about it may come in either order. */
  private readonly introduced = new Map<string, MessageEventSource | null>();
  private readonly asked = new Map<string, () => void>();

  introduce(token: string): void {
    parent.postMessage(TOKEN_PREFIX + token, '*');
  }

  locate(token: string, port: VideoPort): void {
    let anchor: Anchor | undefined;
    port.listen((message) => {
      if (message.is === 'hole') {
        anchor?.follow(message.hole);
        port.send({ is: 'done' });
      } else {
        anchor?.stop();
        this.asked.delete(token);
        port.close();
      }
    });

    const answer = (): void => {
      const source = this.introduced.get(token);
      this.introduced.delete(token);
      this.asked.delete(token);
      const element = findAll('iframe, frame, object').find(
        (one) => (one as HTMLIFrameElement).contentWindow === source,
      );
      if (!element) return;
      anchor = new Anchor(element, port);
      port.send({ is: 'geometry', geometry: geometryOf(element) });
    };
    if (this.introduced.has(token)) answer();
    else this.asked.set(token, answer);
  }

  readonly handleToken = (data: string): void => {
    const event = currentEvent() as MessageEvent;
    event.stopImmediatePropagation();
    const token = data.slice(TOKEN_PREFIX.length);
    if (this.introduced.size >= MAX_UNASKED) this.introduced.clear();
    this.introduced.set(token, event.source);
    this.asked.get(token)?.();
  };
}
