/** Each is a path to stroke, in a box of 24 by 24. */
export const ICONS = {
  backspace: 'M9 5h12v14H9l-6.5-7zM12.5 9.5l5 5m0-5-5 5',
  left: 'M15 5l-7 7 7 7',
  right: 'M9 5l7 7-7 7',
  up: 'M5 15l7-7 7 7',
  down: 'M5 9l7 7 7-7',
  start: 'M6 5v14M18 5l-7 7 7 7',
  end: 'M18 5v14M6 5l7 7-7 7',
  shift: 'M12 3l9 9.5h-5V20H8v-7.5H3z',
  capsLock: 'M12 2l9 9h-5v6H8v-6H3zM8 21.5h8',
  globe: 'M12 3a9 9 0 1 0 0 18a9 9 0 0 0 0-18c-5 5-5 13 0 18c5-5 5-13 0-18M3 12h18',
  space: 'M3 11v5h18v-5',
  newline: 'M20 5v9H5m5-5-5 5 5 5',
  back: 'M20 12H4m7-7-7 7 7 7',
  forward: 'M4 12h16m-7-7 7 7-7 7',
  home: 'M3 11.5l9-8 9 8M5.5 10v10.5H10V15h4v5.5h4.5V10',
  reload: 'M19.5 15a8 8 0 1 1-1-8L21 9.5M21 4v5.5h-5.5',
  stop: 'M6 6h12v12H6z',
  zoomOut: 'M10.5 3a7.5 7.5 0 1 0 .01 0M16 16l5 5M7.5 10.5h6',
  zoomIn: 'M10.5 3a7.5 7.5 0 1 0 .01 0M16 16l5 5M7.5 10.5h6m-3-3v6',
  erase: 'M4 6.5h16M9 6V3.5h6V6M6 7l1 13.5h10L18 7M10 11v6m4-6v6',
  close: 'M5.5 5.5l13 13m0-13-13 13',
  lock: 'M5 11h14v10H5zM8 11V7.5a4 4 0 0 1 8 0V11',
  warning: 'M12 3l10 17.5H2zM12 10v4.5m0 3v0',
} as const;

export type IconName = keyof typeof ICONS;
