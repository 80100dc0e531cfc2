import { EventEmitter } from 'node:events';
import { vi } from 'vitest';
import { ShellWindow } from '../platform/compositor/shell-window.ts';

export const SCREEN = { width: 800, height: 600 };

const SAME_PIXELS = { toPixelRectangle: (same) => same, toPixelPart: (same) => same };
/** Takes any request of the shell's protocol. */
const NO_PROXY = new Proxy({}, { get: () => () => undefined });

/** A compositor that answers at once, and remembers each request. */
export class FakeCompositor extends EventEmitter {
  screen = { size: SCREEN, isConnected: true };
  cursor = { x: 0, y: 0 };

  prepare = vi.fn();
  commit = vi.fn(async () => undefined);
  settle = vi.fn(async () => this.cursor);
  syncInput = vi.fn(async () => undefined);
  countFrames = vi.fn(async () => 0);
  setScreen = vi.fn();
  setPower = vi.fn();
  setTouchCalibration = vi.fn();
  setFocus = vi.fn();
  defineAnimation = vi.fn();
  setCursorEnabled = vi.fn();
  moveCursor = vi.fn();
  divertKeys = vi.fn();
  sendKey = vi.fn();

  createWindow(): ShellWindow {
    return new ShellWindow('', NO_PROXY, { mapping: SAME_PIXELS, markChanged: () => undefined });
  }
}
