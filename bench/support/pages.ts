const pageUrl = (file: string): string => new URL(`../pages/${file}`, import.meta.url).href;

/** Never changes. Its background is this colour, `rrggbb`. */
export const stillPage = (colour: string): string => `${pageUrl('still.html')}#${colour}`;

/** Turns for ever, by CSS alone. */
export const CSS_3D_PAGE = pageUrl('css-3d.html');
