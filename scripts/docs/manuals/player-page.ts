import * as roff from './roff.ts';
import { HELP, type Flag } from './syntax.ts';

const { bold, italic, paragraph } = roff;

/** They are not read from its --help, since a package's player may be for another processor. */
const FLAGS: Flag[] = [
  { name: '--prefer-software', doc: 'Tries software decoders before hardware ones.' },
  {
    name: '--audio-sink',
    value: 'ELEMENT',
    doc: "GStreamer's element for the sound, with any properties, such as `alsasink device=hdmi`.",
  },
  {
    name: '--timeout-ms',
    value: 'N',
    doc: 'How long a server may stall before the page gets an error. By default 15000.',
  },
  { name: '--exit-with-stdin', doc: 'Exits when the standard input closes.' },
  {
    name: '--decoders',
    doc: "Prints each codec's decoder, and whether that is hardware or software, and exits.",
  },
  {
    name: '--missing',
    doc: 'Prints each element that GStreamer lacks, its set of plugins and its use, and exits.',
  },
  { name: '--version', doc: 'Prints the version.' },
  HELP,
];

export function playerPage(release: roff.Release): string {
  const tool = { name: 'mullion-player', summary: "plays the videos of Mullion's pages" };
  return roff.page(tool, release, {
    SYNOPSIS: [roff.verbatim([`${bold(tool.name)} [${italic('OPTION')}]...`])],
    DESCRIPTION: [
      paragraph(`Plays pages' videos with GStreamer, on a hardware decoder where there is one. With
        \`video.player = "builtin"\`, Mullion starts and ends it. With \`"external"\`, start it
        yourself: it prints \`ready\` once it takes videos.`),
    ],
    OPTIONS: FLAGS.map(roff.flagItem),
    ENVIRONMENT: roff.items({
      RPCZ_CHANNEL: 'Where Mullion takes calls.',
      WAYLAND_DISPLAY: "Mullion's display.",
    }),
    'SEE ALSO': [paragraph('`mullion`(1), `gst-inspect-1.0`(1)')],
  });
}
