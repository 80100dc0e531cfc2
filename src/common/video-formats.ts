// Which of a page's videos the box's player takes. The preload and the main process share these
// rules.

interface Format {
  /** The first MIME type is the one that the player gets. */
  types: string[];
  extensions?: string[];
  schemes?: string[];
}

export const FORMATS: Readonly<Record<string, Format>> = {
  mp4: { types: ['video/mp4', 'video/x-m4v'], extensions: ['mp4', 'm4v'] },
  'mpeg-ts': { types: ['video/mp2t'], extensions: ['ts', 'm2ts', 'mts'] },
  hls: {
    types: [
      'application/vnd.apple.mpegurl',
      'application/x-mpegurl',
      'audio/mpegurl',
      'audio/x-mpegurl',
    ],
    extensions: ['m3u8'],
  },
  dash: { types: ['application/dash+xml'], extensions: ['mpd'] },
  rtsp: { types: ['application/x-rtsp'], schemes: ['rtsp:', 'rtsps:'] },
  multicast: { types: ['application/x-rtp'], schemes: ['udp:', 'rtp:'] },
  webm: { types: ['video/webm'], extensions: ['webm'] },
  matroska: { types: ['video/x-matroska'], extensions: ['mkv'] },
  ogg: { types: ['video/ogg'], extensions: ['ogv', 'ogg'] },
  quicktime: { types: ['video/quicktime'], extensions: ['mov'] },
  avi: { types: ['video/x-msvideo'], extensions: ['avi'] },
  flv: { types: ['video/x-flv'], extensions: ['flv'] },
  wmv: { types: ['video/x-ms-wmv'], extensions: ['wmv'] },
  'mpeg-ps': { types: ['video/mpeg'], extensions: ['mpg', 'mpeg'] },
};

const SOUND_FILE = /\.(mp3|m4a|aac|wav|flac|opus|oga)$/i;

export interface Source {
  uri: string;
  /** As the page gave it; often empty. */
  type: string;
}

export interface Rules {
  /** Names of FORMATS, or MIME types. The first is the best. */
  types: readonly string[];
  /** The origin of the frame that offers the source. */
  origin: string;
}

const essenceOf = (type: string): string => type.replace(/;.*/s, '').trim().toLowerCase();

const findFormat = (holds: (format: Format) => boolean | undefined): string | undefined =>
  Object.entries(FORMATS).find(([, format]) => holds(format))?.[0];

/** A format's name if it has one, and else the bare MIME type. */
export function formatOfType(type: string): string {
  const essence = essenceOf(type);
  return findFormat(({ types }) => types.includes(essence)) ?? essence;
}

function parse(uri: string): URL | undefined {
  return URL.canParse(uri) ? new URL(uri) : undefined;
}

/** Finds the format by the scheme, then the type, then the extension. Empty if none gives one. */
function formatOf({ protocol, pathname }: URL, type: string): string {
  const extension = /\.(\w+)$/.exec(pathname)?.[1]?.toLowerCase() ?? '';
  const typed = essenceOf(type) === 'application/octet-stream' ? '' : formatOfType(type);
  return (
    findFormat(({ schemes }) => schemes?.includes(protocol)) ??
    (typed || (findFormat(({ extensions }) => extensions?.includes(extension)) ?? ''))
  );
}

/** Lower is better. Undefined for what the player does not take, or the page could not load. */
export function rankOf({ uri, type }: Source, { types, origin }: Rules): number | undefined {
  const url = parse(uri);
  if (!url || isForThePage({ uri, type })) return;
  const format = formatOf(url, type);
  const schemes = ['http:', 'https:', ...(origin === 'file://' ? ['file:'] : [])];
  if (![...schemes, ...(FORMATS[format]?.schemes ?? [])].includes(url.protocol)) return;
  // The player finds out what an unlabelled stream is; Chromium would have to fetch it.
  if (format === '') return types.length > 0 ? types.length : undefined;
  const rank = types.findIndex((taken) => formatOfType(taken) === format);
  return rank === -1 ? undefined : rank;
}

/** True for data that only the page has, and for sound with no picture. */
export function isForThePage({ uri, type }: Source): boolean {
  const isSound = type
    ? formatOfType(type).startsWith('audio/')
    : SOUND_FILE.test(parse(uri)?.pathname ?? '');
  return isSound || /^(blob|data|filesystem):/.test(uri);
}

/** Of sources that rank equally, the page's first wins. */
export function bestSource<Offer extends Source>(
  offers: readonly Offer[],
  rules: Rules,
): Offer | undefined {
  const ranked = offers.flatMap((offer) => {
    const rank = rankOf(offer, rules);
    return rank === undefined ? [] : [{ offer, rank }];
  });
  return ranked.sort((a, b) => a.rank - b.rank)[0]?.offer;
}

/** The type that the page gave, or else the URI's format's. Empty if that is unknown too. */
export function mimeTypeOf({ uri, type }: Source): string {
  const url = parse(uri);
  return type.trim() || ((url && FORMATS[formatOf(url, '')]?.types[0]) ?? '');
}
