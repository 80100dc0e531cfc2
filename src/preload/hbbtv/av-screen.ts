// The media element that plays for an A/V control object, and where it is shown.
import { XHTML_NAMESPACE } from '../../common/xhtml-repair.ts';
import { mimeTypeOf } from '../../common/video-formats.ts';

export const FULL_SCREEN = 'data-mullion-full-screen';

/** The names that HbbTV has for some formats. */
const ALIASES = new Map([
  ['video/mpeg', 'video/mp2t'],
  ['video/mpeg4', 'video/mp4'],
]);

/** Without a poster, a paused video would invite the viewer to press OK, which is the application's key. */
const BLANK = 'data:image/gif;base64,R0lGODlhAQABAIAAAAAAAAAAACH5BAEAAAAALAAAAAABAAEAAAIBRAA7';

const PICTURED = 'object:is([type^="video/" i], [type*="dash+xml" i], [type*="mpegurl" i])';

/** Chromium lays out an object that it does not know as text, and shows its fallback content. */
export const AV_STYLE = `
  ${PICTURED} { display: inline-block; width: 300px; height: 150px }
  ${PICTURED}, object[type^="audio/" i] { font-size: 0 !important }
  :is(${PICTURED}, object[type^="audio/" i]) > :not(mullion-media) { display: none !important }
  ${PICTURED}[${FULL_SCREEN}] { position: fixed !important; inset: 0 !important; margin: 0 !important;
    width: 100% !important; height: 100% !important; border: 0 !important; padding: 0 !important }`;

/** Applications give one type for all that they play, so the URL's own format comes first. */
export function typeFor(url: string, objectType: string): string {
  const isAudio = objectType.startsWith('audio/');
  return (
    (!isAudio && mimeTypeOf({ uri: url, type: '' })) || (ALIASES.get(objectType) ?? objectType)
  );
}

const create = (name: string) => document.createElementNS(XHTML_NAMESPACE, name);

/** The element fills the object, in a shadow root that hides it from the page's styles and scripts. */
export function createMedia(
  object: HTMLObjectElement,
  url: string,
  type: string,
): { media: HTMLMediaElement; remove: () => void } {
  const isAudio = type.startsWith('audio/') && !type.includes('mpegurl');
  const holder = create('mullion-media');
  const media = create(isAudio ? 'audio' : 'video') as HTMLMediaElement;
  if (!isAudio) {
    holder.style.cssText = 'all: unset; display: block; width: 100%; height: 100%';
    media.style.cssText = 'display: block; width: 100%; height: 100%; background: #000';
    media.setAttribute('poster', BLANK);
  }
  holder.attachShadow({ mode: 'closed' }).append(media);
  object.append(holder);
  // Chromium lays out an object's first child only once the object is read again.
  object.getBoundingClientRect();
  const source = Object.assign(create('source'), { src: url, type });
  media.append(source);
  return {
    media,
    remove() {
      media.pause();
      source.remove();
      media.load();
      holder.remove();
    },
  };
}
