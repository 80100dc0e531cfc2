const pageUrl = (file: string): string => new URL(`../pages/${file}`, import.meta.url).href;

/** Never changes. Its background is this colour, `rrggbb`. */
export const stillPage = (colour: string): string => `${pageUrl('still.html')}#${colour}`;

/** Turns for ever, by CSS alone. */
export const CSS_3D_PAGE = pageUrl('css-3d.html');

/** Has 5,000 links, in a `list` or running as `text`. Each move of the focus adds one to its corner. */
export const linksPage = (layout: 'list' | 'text'): string => `${pageUrl('links.html')}#${layout}`;

/** Animates by CSS, by frames and by a timer. */
export const RESTLESS_PAGE = pageUrl('restless.html');

/** Its corner starts as #200000, and each key adds one to that. */
export const KEYS_PAGE = pageUrl('keys.html');

export const PORTAL_PAGE = pageUrl('../../examples/portal/pages/portal.html');
