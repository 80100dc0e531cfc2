// The configuration and capabilities objects.
import type { Terminal } from '../../common/hbbtv.ts';

const PROFILE = 'OITF_HD_UIPROF';
const AVC = 'video/mp4; codecs="avc1.640028, mp4a.40.5"';

/** Each is listed if the page or the box's player says that it plays the last type. */
const MEDIA_PROFILES: [element: string, name: string, type: string, tested: string][] = [
  ['audio_profile', 'MPEG1_L3', 'audio/mpeg', 'audio/mpeg'],
  ['audio_profile', 'HEAAC', 'audio/mp4', 'audio/mp4; codecs="mp4a.40.5"'],
  ...['SD', 'HD'].flatMap((size): typeof MEDIA_PROFILES => [
    ['video_profile', `MP4_AVC_${size}_25_HEAAC`, 'video/mp4', AVC],
    ['video_profile', `TS_AVC_${size}_25_HEAAC`, 'video/mpeg', 'video/mp2t'],
  ]),
];

export function canPlay(type: string): boolean {
  const isAudio = type.startsWith('audio/');
  return document.createElement(isAudio ? 'audio' : 'video').canPlayType(type) !== '';
}

function describeCapabilities(): Document {
  const dash = canPlay('application/dash+xml') ? ' transport="dash"' : '';
  const profiles = MEDIA_PROFILES.filter(([, , , tested]) => canPlay(tested)).map(
    ([element, name, type]) =>
      `<${element} name="${name}" type="${type}"${type === 'video/mp4' ? dash : ''}/>`,
  );
  const xml =
    `<profilelist><ui_profile name="${PROFILE}"><ext><colorkeys>true</colorkeys>` +
    `<video_broadcast>false</video_broadcast><html5_media>true</html5_media></ext></ui_profile>` +
    `${profiles.join('')}</profilelist>`;
  return new DOMParser().parseFromString(xml, 'application/xml');
}

export const createCapabilities = () => ({
  get xmlCapabilities(): Document {
    return describeCapabilities();
  },
  // Whether a second video can play is known only once it is tried.
  extraSDVideoDecodes: 0,
  extraHDVideoDecodes: 0,
  hasCapability: (name: unknown): boolean =>
    name === PROFILE || (name === '+RTSP' && canPlay('application/x-rtsp')),
});

export const createConfiguration = ({ languages, uiLanguage, country, version }: Terminal) => ({
  configuration: {
    preferredAudioLanguage: languages.join(),
    preferredSubtitleLanguage: languages.join(),
    preferredUILanguage: uiLanguage,
    countryId: country,
    subtitlesEnabled: false,
    audioDescriptionEnabled: false,
    timeShiftSynchronized: false,
  },
  localSystem: { vendorName: 'Mullion', modelName: 'Mullion', softwareVersion: version },
});
