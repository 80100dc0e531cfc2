// The pictures that are shown instead of a video. They have a scheme that no page's CSP can forbid.
import type { Session } from 'electron';
import { CARD_SCHEME, type CardName } from '../../../common/video-messages.ts';
import type { Appearance } from '../../platform/electron/appearance.ts';
import { drawControls } from './overlays/controls.ts';
import { drawCues } from './overlays/cues.ts';
import { drawOverlay, escapeXml, themedAttributes, type Overlays } from './overlays/overlay.ts';
import type { Config } from './settings.ts';

const WARNING =
  '<path d="M24 13v14m0 7v1" stroke="#ffc46b" stroke-width="4" stroke-linecap="round"/>';
const ICONS: Record<CardName, string> = {
  press_ok: '<path d="M19 14v20l16-10z" fill="#fff"/>',
  loading:
    '<path d="M14 24h0m10 0h0m10 0h0" stroke="#fff" stroke-width="6" stroke-linecap="round"/>',
  unsupported: WARNING,
  failed: WARNING,
};

/**
 * A card has no size of its own, so these units are of the video's box, whatever shape that has.
 * The middle and the bottom edge stay free for a page's own play button and controls. A video that
 * has Mullion's bar has no such button, and a centred card.
 */
const STYLE = `
  div { box-sizing: border-box; display: grid; height: 100vh; padding: 0 5vw 15vh; gap: 0 0.5em;
    grid-auto-flow: column; place-content: end center; align-items: center; background: #0a1024a0;
    color: #fff; font: bold max(14px, min(5.5vw, 10vh, 64px)) / 1.2 var(--font, sans-serif); overflow-wrap: anywhere }
  div.centred { padding-bottom: min(30vh, 50px); align-content: center }
  div svg { width: 1.7em; height: 1.7em }
  @media (max-height: 130px) { div { padding-bottom: 0; align-content: center } }`;

const HEADERS = {
  'content-type': 'image/svg+xml; charset=utf-8',
  'cross-origin-resource-policy': 'cross-origin',
};

function drawCard(
  name: CardName,
  text: string,
  isCentred: boolean,
  appearance: Appearance,
): string {
  const svg = 'svg xmlns="http://www.w3.org/2000/svg"';
  const ring = '<circle cx="24" cy="24" r="22" fill="none" stroke="#fff" stroke-width="2.5"/>';
  return `<${svg}><style>${STYLE}</style><foreignObject width="100%" height="100%">
    <div xmlns="http://www.w3.org/1999/xhtml" ${themedAttributes(appearance)} dir="${appearance.catalogue.direction}" class="${isCentred ? 'centred' : ''}"><${svg} viewBox="0 0 48 48">${ring}${ICONS[name]}</svg>
    <span>${escapeXml(text)}</span></div></foreignObject></svg>`;
}

export function serveCards(session: Session, { video }: Config, appearance: Appearance): void {
  const textOf = (name: CardName): string =>
    video.texts[name] ?? appearance.translate(`video_${name}`);
  const overlays: Overlays = {
    controls: (data) => drawControls(data, appearance),
    cues: drawCues,
  };
  const draw = (url: URL): string | undefined => {
    if (url.host === 'overlay') return drawOverlay(url, overlays);
    const name = url.pathname.slice(1) as CardName;
    return Object.hasOwn(ICONS, name)
      ? drawCard(name, textOf(name), url.search === '?centred', appearance)
      : undefined;
  };
  session.protocol.handle(CARD_SCHEME, ({ url }) => {
    const picture = draw(new URL(url));
    if (picture === undefined) return new Response(null, { status: 404 });
    return new Response(picture, { headers: HEADERS });
  });
}
