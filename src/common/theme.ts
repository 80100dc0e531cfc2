// The operator's theme, as Mullion's own pages get it.

export interface Theme {
  /** Values for the custom properties of renderer/theme.css, by their names without the dashes. */
  properties: Partial<Record<string, string>>;
  /** A data URL. */
  logo?: string;
}

export const NO_THEME: Theme = { properties: {} };
