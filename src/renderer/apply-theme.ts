import type { Theme } from '../common/theme.ts';

/** Each value is one property's, so it cannot reach beyond that. */
export function applyTheme({ properties }: Theme): void {
  const { style } = document.documentElement;
  style.cssText = '';
  for (const [name, value = ''] of Object.entries(properties))
    style.setProperty(`--${name}`, value);
}
