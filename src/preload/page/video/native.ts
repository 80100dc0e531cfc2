// A media element's own behaviour, kept from before the hooks replace it.

const descriptors = Object.getOwnPropertyDescriptors(HTMLMediaElement.prototype);

type Media = HTMLMediaElement;

export const native = {
  get: <Name extends keyof Media>(media: Media, name: Name): Media[Name] =>
    (descriptors[name] as PropertyDescriptor).get?.call(media) as Media[Name],
  seek: (media: Media, time: number): void => descriptors.currentTime.set?.call(media, time),
  play: (media: Media) => descriptors.play.value?.call(media) as Promise<void>,
  pause: (media: Media): void => descriptors.pause.value?.call(media),
  load: (media: Media): void => descriptors.load.value?.call(media),
  canPlayType: (media: Media, type: string) =>
    descriptors.canPlayType.value?.call(media, type) as CanPlayTypeResult,
};
