// Routes a media element's properties and methods to its stand-in, when it has one.
import type { Claims } from './claims.ts';

type Media = HTMLMediaElement;
type Method = (...given: never[]) => unknown;

const STATE = [
  'paused',
  'ended',
  'seeking',
  'duration',
  'currentTime',
  'readyState',
  'networkState',
  'currentSrc',
  'error',
  'buffered',
  'seekable',
] as const;

/** They can give a source to an element that is in no document, whose events reach no root. */
const INHERITED = ['setAttribute', 'appendChild', 'append', 'prepend', 'insertBefore'] as const;

function wrap<Target extends Method>(
  target: Target,
  call: (media: Media, original: () => unknown, given: unknown[]) => unknown,
): Target {
  return new Proxy(target, {
    apply(_target, media: unknown, given: unknown[]) {
      const original = (): unknown => Reflect.apply(target, media, given);
      return media instanceof HTMLMediaElement ? call(media, original, given) : original();
    },
  });
}

function hook(
  name: keyof Media,
  part: 'get' | 'set' | 'value',
  call: Parameters<typeof wrap>[1],
): void {
  const { prototype } = HTMLMediaElement;
  const own = Object.getOwnPropertyDescriptor(prototype, name);
  const descriptor = own ?? {
    value: Reflect.get(prototype, name) as unknown,
    writable: true,
    configurable: true,
  };
  const original = (descriptor as Record<typeof part, Method>)[part];
  Object.defineProperty(prototype, name, { ...descriptor, [part]: wrap(original, call) });
}

export function hookMediaElements(claims: Claims): void {
  for (const name of STATE) {
    hook(name, 'get', (media, original) => {
      const standIn = claims.standInOf(media);
      return standIn ? standIn[name] : original();
    });
  }
  hook('currentTime', 'set', (media, original, [time]) => {
    const standIn = claims.standInOf(media);
    if (standIn && Number.isFinite(Number(time))) standIn.seek(Number(time));
    else original();
  });

  hook('play', 'value', (media) => claims.play(media));
  hook('pause', 'value', (media) => {
    claims.pause(media);
  });
  hook('canPlayType', 'value', (media, original, given) =>
    given.length > 0 ? claims.canPlayType(media, String(given[0])) : original(),
  );

  for (const [name, part] of [
    ['src', 'set'],
    ['srcObject', 'set'],
    ['load', 'value'],
  ] as const) {
    hook(name, part, (media, original) => {
      claims.forget(media);
      return original();
    });
  }
  for (const name of INHERITED) {
    hook(name, 'value', (media, original, [first]) => {
      if (name === 'setAttribute' && first === 'src') claims.forget(media);
      else claims.notice(media);
      return original();
    });
  }
}
