import { parseOrigin } from '../../base/addresses.ts';
import type { Config } from './settings.ts';

/**
 * Maps Electron's permission names to our settings. Any other name is the same in both, or cannot
 * be granted.
 */
const NAMES = new Map([
  ['video', 'camera'],
  ['audio', 'microphone'],
  ['geolocation', 'location'],
  ['clipboard-read', 'clipboard'],
  ['clipboard-sanitized-write', 'clipboard'],
  ['midiSysex', 'midi'],
  ['pointerLock', 'pointer-lock'],
  ['keyboardLock', 'keyboard-lock'],
  ['openExternal', 'external-protocol'],
]);

export const permissionName = (electrons: string): string => NAMES.get(electrons) ?? electrons;

function originOf(url: string): string {
  if (url.startsWith('file:')) return 'file://';
  return URL.canParse(url) ? new URL(url).origin : 'null';
}

export type IsGranted = (name: string, url: string) => boolean;

export function readGrants({ permissions }: Pick<Config, 'permissions'>): IsGranted {
  const origins = new Map(
    Object.entries(permissions).map(([name, list]) => [name, list.map(parseOrigin)]),
  );
  // Full screen is harmless: the element fills its widget, and no more.
  return (name, url) =>
    name === 'fullscreen' || origins.get(name)?.includes(originOf(url)) === true;
}
