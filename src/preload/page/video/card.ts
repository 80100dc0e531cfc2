import { CARD_SCHEME, type CardName } from '../../../common/video-messages.ts';
import { CONTROLS_OPACITY } from './host.ts';

/** `poster` is the poster alone, and `clear` is nothing at all. */
export type Look = CardName | 'poster' | 'clear';

const OUT_OF_SIGHT = '-100000px -100000px';

function styleFor(look: Look, poster: string): Keyframe {
  const withoutControls = { [CONTROLS_OPACITY]: 0 };
  if (look === 'poster' || (look === 'press_ok' && poster)) return withoutControls;
  // The poster would cover a background, so it becomes one.
  const bare = { ...withoutControls, objectPosition: OUT_OF_SIGHT };
  if (look === 'clear') return { ...bare, backgroundImage: 'none', backgroundColor: 'transparent' };
  const pictures = [`${CARD_SCHEME}://card/${look}`, ...(poster ? [poster] : [])];
  return {
    ...bare,
    backgroundColor: '#1b2440',
    backgroundImage: pictures.map((url) => `url(${JSON.stringify(url)})`).join(),
    backgroundSize: '100% 100%, contain',
    backgroundPosition: 'center',
    backgroundRepeat: 'no-repeat',
    backgroundOrigin: 'content-box',
  };
}

/**
 * What the viewer sees instead of a video. It is the element's own background, set by an animation,
 * so the page gains no element and no attribute, and its layout cannot change.
 */
export class Card {
  private animation?: Animation;
  private readonly posterWatch = new MutationObserver(() => this.draw());

  constructor(
    private readonly video: HTMLVideoElement,
    private look: Look,
  ) {
    this.posterWatch.observe(video, { attributeFilter: ['poster'] });
    this.draw();
  }

  show(look: Look): void {
    if (look === this.look) return;
    this.look = look;
    this.draw();
  }

  dispose(): void {
    this.posterWatch.disconnect();
    this.animation?.cancel();
  }

  private draw(): void {
    const { video } = this;
    const style = styleFor(this.look, video.getAttribute('poster') ? video.poster : '');
    this.animation?.cancel();
    this.animation = video.animate([style, style], { fill: 'both' });
  }
}
