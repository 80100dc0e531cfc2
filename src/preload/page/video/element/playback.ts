import type { Control, ToFrame, VideoStart } from '../../../../common/video-messages.ts';
import { geometryOf } from '../../boxes.ts';
import { Anchor } from '../hole/anchor.ts';
import type { VideoHost, VideoPort } from '../host.ts';
import { queueTask } from './tasks.ts';

type Start = Pick<VideoStart, 'uri' | 'type' | 'startTime' | 'isPreload'>;

/** One hand-off of a video, until the player ends, fails or is given up on. */
export class Playback {
  readonly anchor: Anchor;

  private readonly port: VideoPort;
  private isReceiving = false;
  private isClosed = false;

  constructor(
    video: HTMLVideoElement,
    host: VideoHost,
    { uri, type, startTime, isPreload }: Start,
    private receive: (message: ToFrame) => void,
  ) {
    const { volume, muted, loop, playbackRate: rate } = video;
    const isAnonymous = video.crossOrigin === 'anonymous';
    this.port = host.start({
      ...{ uri, type, startTime, isPreload, isAnonymous, volume, muted, loop, rate },
      geometry: geometryOf(video),
    });
    this.anchor = new Anchor(video, this.port);
    this.port.listen((message) => this.handle(message));
  }

  control(control: Control): void {
    this.port.send({ is: 'control', control });
  }

  /** Keeps only the picture. `onEnd` is called if the player drops that too. */
  retire(onEnd: () => void): void {
    this.control({ action: 'pause' });
    this.port.send({ is: 'retired' });
    this.receive = (message) => {
      if (message.is === 'end' || !this.anchor.hasHole) onEnd();
    };
  }

  close(): void {
    this.isClosed = true;
    this.anchor.stop();
    if (!this.isReceiving) this.port.close();
  }

  private handle(message: ToFrame): void {
    if (this.isClosed) return;
    this.isReceiving = true;
    if (message.is === 'hole') this.anchor.follow(message.hole);
    this.receive(message);
    this.isReceiving = false;
    // The player's call returns once the page has had the events.
    queueTask(() => {
      if (message.is === 'hole' || message.is === 'state') this.port.send({ is: 'done' });
      if (this.isClosed) this.port.close();
    });
  }
}
