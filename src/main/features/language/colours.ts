// Arithmetic on colours that are written as #rrggbb.

const channelsOf = (colour: string): number[] =>
  [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));

/** Undefined unless it is like #rgb or #rrggbb. */
export function parseColour(typed: string): string | undefined {
  if (/^#[\da-f]{6}$/i.test(typed)) return typed.toLowerCase();
  return /^#[\da-f]{3}$/i.test(typed) ? typed.toLowerCase().replace(/\w/g, '$&$&') : undefined;
}

/** `share` is how much of the second colour goes in. */
export function mix(first: string, second: string, share: number): string {
  const others = channelsOf(second);
  const mixed = channelsOf(first).map((own, at) => own + ((others[at] ?? 0) - own) * share);
  return `#${mixed.map((one) => Math.round(one).toString(16).padStart(2, '0')).join('')}`;
}

function luminanceOf(colour: string): number {
  const [red = 0, green = 0, blue = 0] = channelsOf(colour)
    .map((channel) => channel / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/** The ratio of WCAG 2, from 1 to 21. */
export function contrastOf(first: string, second: string): number {
  const [one, other] = [luminanceOf(first) + 0.05, luminanceOf(second) + 0.05];
  return Math.max(one / other, other / one);
}

/** What WCAG 2 asks of ordinary text. Black or white has it on any colour. */
export const READABLE = 4.5;

export const blackOrWhiteOn = (background: string): string =>
  contrastOf('#000000', background) > contrastOf('#ffffff', background) ? '#000000' : '#ffffff';

/** The colour, made as much darker or lighter as it takes to be read on the background. */
export function readableOn(background: string, colour: string): string {
  const end = blackOrWhiteOn(background);
  const steps = Array.from({ length: 10 }, (_, step) => mix(colour, end, step / 10));
  return steps.find((one) => contrastOf(one, background) >= READABLE) ?? end;
}
