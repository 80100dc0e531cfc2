// The colours by which the built-in pages are found on the screen.

export const FOCUS = '#ffc233';
/** Of the keyboard, the bars and a dialog. */
export const SURFACE = '#121722';
export const PROGRESS = '#5b8dff';
export const WARNING = '#ff9f8a';
export const SECURE = '#6fdc9a';
export const ERROR_PAGE = '#1d2433';
export const TEXT = '#f4f6fb';
