// Which of Buildroot's packages gives each library and each pkg-config module that Mullion uses.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './commands.ts';

/** The option under which a library is installed, and the libraries' names up to ".so". */
const LIBRARIES: Record<string, string> = {
  BR2_TOOLCHAIN_USES_GLIBC: 'ld-linux-.*|libc|libdl|libm|libpthread|librt|libgcc_s',
  BR2_INSTALL_LIBSTDCPP: 'libstdc\\+\\+',
  BR2_PACKAGE_ALSA_LIB: 'libasound',
  BR2_PACKAGE_AT_SPI2_CORE: 'libatk-1.0|libatk-bridge-2.0|libatspi',
  BR2_PACKAGE_AVAHI_LIBAVAHI_CLIENT: 'libavahi-(client|common|glib)',
  BR2_PACKAGE_CAIRO: 'libcairo',
  BR2_PACKAGE_CUPS: 'libcups',
  BR2_PACKAGE_DBUS: 'libdbus-1',
  BR2_PACKAGE_EXPAT: 'libexpat',
  BR2_PACKAGE_GST1_PLUGINS_BASE: 'libgst(app|tag|video)-1.0',
  BR2_PACKAGE_GSTREAMER1: 'libgstreamer-1.0|libgstbase-1.0',
  BR2_PACKAGE_HAS_LIBGBM: 'libgbm',
  BR2_PACKAGE_HAS_UDEV: 'libudev',
  BR2_PACKAGE_LIBDRM: 'libdrm',
  BR2_PACKAGE_LIBGLIB2: 'lib(glib|gobject|gio)-2.0',
  BR2_PACKAGE_LIBGTK3: 'libgtk-3',
  BR2_PACKAGE_LIBNSPR: 'libnspr4',
  BR2_PACKAGE_LIBNSS: 'libnss3|libnssutil3|libsmime3',
  BR2_PACKAGE_LIBPNG: 'libpng16',
  BR2_PACKAGE_LIBXCB: 'libxcb',
  BR2_PACKAGE_LIBXKBCOMMON: 'libxkbcommon',
  BR2_PACKAGE_PANGO: 'libpango-1.0',
  BR2_PACKAGE_PIXMAN: 'libpixman-1',
  BR2_PACKAGE_PROTOBUF_C: 'libprotobuf-c',
  BR2_PACKAGE_PULSEAUDIO: 'libpulse',
  BR2_PACKAGE_WAYLAND: 'libwayland-(client|server)',
  BR2_PACKAGE_WESTON: 'libweston-(desktop-)?\\d+|libexec_weston',
  BR2_PACKAGE_WPA_SUPPLICANT_WPA_CLIENT_SO: 'libwpa_client',
  BR2_PACKAGE_XLIB_LIBX11: 'libX11',
  BR2_PACKAGE_XLIB_LIBXCOMPOSITE: 'libXcomposite',
  BR2_PACKAGE_XLIB_LIBXDAMAGE: 'libXdamage',
  BR2_PACKAGE_XLIB_LIBXEXT: 'libXext',
  BR2_PACKAGE_XLIB_LIBXFIXES: 'libXfixes',
  BR2_PACKAGE_XLIB_LIBXRANDR: 'libXrandr',
  BR2_PACKAGE_ZEROMQ: 'libzmq',
};

/** A package, and the pkg-config modules that it puts into staging. */
export const MODULES: Record<string, string[]> = {
  'alsa-lib': ['alsa'],
  avahi: ['avahi-client', 'avahi-glib'],
  'gst1-plugins-base': ['gstreamer-app-1.0', 'gstreamer-tag-1.0', 'gstreamer-video-1.0'],
  libglib2: ['glib-2.0', 'gio-2.0'],
  libpng: ['libpng'],
  libxkbcommon: ['xkbcommon'],
  pixman: ['pixman-1'],
  'protobuf-c': ['libprotobuf-c'],
  pulseaudio: ['libpulse'],
  wayland: ['wayland-client', 'wayland-server'],
  'host-wayland': ['wayland-scanner'],
  'wayland-protocols': ['wayland-protocols'],
  weston: ['weston', 'libweston-desktop-10', ...[10, 13, 14, 15, 16].map((n) => `libweston-${n}`)],
  zeromq: ['libzmq'],
};

export const providerOf = (library: string): string | undefined =>
  Object.entries(LIBRARIES).find(([, names]) => new RegExp(`^(${names})\\.so`).test(library))?.[0];

/** The libraries that the binaries under a folder link, less those that are in it. */
export function neededLibraries(folder: string): string[] {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  const binaries = entries
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .filter((path) => readFileSync(path).toString('latin1', 0, 4) === '\x7fELF');
  const tags = run('readelf', ['--dynamic', ...binaries]).matchAll(/\(NEEDED\).*\[(.*)\]/g);
  const own = new Set(entries.map(({ name }) => name));
  return [...new Set([...tags].map(([, library = '']) => library))]
    .filter((library) => !own.has(library))
    .sort();
}
