import type { Size } from '../../../common/geometry.ts';
import { CARD_SCHEME, type CardName, type OverlayName } from '../../../common/video-messages.ts';
import { CONTROLS } from './host.ts';
import { Overlay } from './overlay.ts';

/** `poster` is the poster alone, and `clear` is nothing at all. */
export type Look = CardName | 'poster' | 'clear';

const OUT_OF_SIGHT = '-100000px -100000px';

/** The pictures that can lie over the video, from the top one down. */
const OVERLAYS: OverlayName[] = ['controls', 'cues'];

/** The `background-size` for each `object-fit` that is not `contain`. */
const POSTER_SIZES: Partial<Record<string, string>> = { cover: 'cover', fill: '100% 100%' };

function styleFor(
  look: Look,
  video: HTMLVideoElement,
  overlays: string[],
  { width, height }: Size,
): Keyframe {
  const poster = video.getAttribute('poster') ? video.poster : '';
  const isPosterAlone = look === 'poster' || (look === 'press_ok' && poster !== '');
  const hasVideosSize =
    width > 0 && height > 0 && video.videoWidth === 0 && !(isPosterAlone && poster);
  const always = {
    [CONTROLS]: 'none',
    // Skipping its content is the one way for an animation to give an empty element a size.
    ...(hasVideosSize && {
      contentVisibility: 'hidden',
      containIntrinsicSize: `${width}px ${height}px`,
      aspectRatio: `auto ${width} / ${height}`,
    }),
  };
  if (isPosterAlone && overlays.length === 0) return always;
  const hasText = !isPosterAlone && look !== 'clear';
  const whole = [
    ...overlays,
    ...(hasText ? [`${CARD_SCHEME}://card/${look}${video.controls ? '?centred' : ''}`] : []),
  ];
  // The poster would cover a background, so it becomes one.
  const pictures = [...whole, ...(poster && look !== 'clear' ? [poster] : [])];
  return {
    ...always,
    ...(!isPosterAlone && { backgroundColor: hasText ? '#1b2440' : 'transparent' }),
    objectPosition: OUT_OF_SIGHT,
    backgroundImage: pictures.map((url) => `url(${JSON.stringify(url)})`).join() || 'none',
    backgroundSize: [
      ...whole.map(() => '100% 100%'),
      (poster && POSTER_SIZES[getComputedStyle(video).objectFit]) || 'contain',
    ].join(),
    backgroundPosition: 'center',
    backgroundRepeat: 'no-repeat',
    backgroundOrigin: 'content-box',
  };
}

/**
 * What the viewer sees instead of a video, or over it. It is the element's own background, set by an
 * animation, so the page gains no element and no attribute.
 */
export class Card {
  look: Look = 'poster';
  /** How many pixels at the bottom the controls cover now. Cues keep clear of them. */
  controlsHeight = 0;
  onControlsHeight?: () => void;

  private size: Size = { width: 0, height: 0 };
  private readonly overlays = new Map<OverlayName, Overlay>();
  private animation?: Animation;
  private drawn = '';
  private isDisposed = false;
  private readonly posterWatch = new MutationObserver(() => this.draw());

  constructor(private readonly video: HTMLVideoElement) {
    this.posterWatch.observe(video, { attributeFilter: ['poster', 'controls'] });
  }

  show(look: Look, size = this.size): void {
    this.look = look;
    this.size = size;
    this.draw();
  }

  /** Once it has loaded, the picture at this URL is stretched over the element's whole box. */
  setOverlay(name: OverlayName, url: string | undefined): void {
    const overlay = this.overlays.get(name) ?? new Overlay(() => this.draw());
    this.overlays.set(name, overlay);
    overlay.set(url);
  }

  setControlsHeight(height: number): void {
    if (height === this.controlsHeight) return;
    this.controlsHeight = height;
    this.onControlsHeight?.();
  }

  /** The copy has no overlays. */
  copy(): Card {
    const copy = new Card(this.video);
    copy.show(this.look, this.size);
    return copy;
  }

  dispose(): void {
    this.isDisposed = true;
    this.posterWatch.disconnect();
    this.animation?.cancel();
  }

  private draw(): void {
    const { video } = this;
    // Cues would cover a card's text.
    const names = OVERLAYS.filter((name) => name !== 'cues' || /^(clear|poster)$/.test(this.look));
    const overlays = names.flatMap((name) => this.overlays.get(name)?.url ?? []);
    const style = styleFor(this.look, video, overlays, this.size);
    const drawn = JSON.stringify(style);
    if (this.isDisposed || drawn === this.drawn) return;
    this.drawn = drawn;
    this.animation?.cancel();
    // The page's own ratio wins, as it would over a real video's.
    if (style.aspectRatio && !getComputedStyle(video).aspectRatio.startsWith('auto'))
      delete style.aspectRatio;
    this.animation = video.animate([style, style], { fill: 'both' });
  }
}
