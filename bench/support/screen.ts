export const SCREEN = { width: 1280, height: 720 };
