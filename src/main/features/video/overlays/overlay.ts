// The pictures that lie over a video. Any page can ask for one, so its URL holds only checked data.
import type { OverlayName } from '../../../../common/video-messages.ts';
import type { Appearance } from '../../../platform/electron/appearance.ts';

const MAX_QUERY_LENGTH = 100_000;

/** Each checks the data, and draws an SVG picture. It gives undefined for data of the wrong shape. */
export type Overlays = Partial<Record<OverlayName, (data: unknown) => string | undefined>>;

export const escapeXml = (text: string): string =>
  text
    .replace(/[\p{Cc}\ufffe\uffff]/gu, ' ')
    .replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** The attributes that give a picture's outer element the language and the theme. */
export function themedAttributes({ catalogue, theme }: Appearance, style = ''): string {
  const properties = Object.entries(theme.properties).map(([name, value]) => `--${name}:${value};`);
  return `lang="${escapeXml(catalogue.language)}" style="${escapeXml(properties.join('') + style)}"`;
}

function dataOf({ search }: URL): unknown {
  try {
    return JSON.parse(decodeURIComponent(search.slice(1)));
  } catch {
    return undefined;
  }
}

/** Takes what `overlayUrl` has made. */
export function drawOverlay(url: URL, overlays: Overlays): string | undefined {
  const name = url.pathname.slice(1) as OverlayName;
  if (!Object.hasOwn(overlays, name) || url.search.length > MAX_QUERY_LENGTH) return undefined;
  return overlays[name]?.(dataOf(url));
}
