import { EventEmitter, once } from 'node:events';
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Point, Rectangle, Size } from '../../../common/geometry.ts';
import { Sequence } from '../../../common/waiting.ts';
import type { Mullion_shell_v1, Mullion_window_v1 } from '../../../generated/shell-protocol.ts';
import type { Motion } from './animation.ts';
import { Connection } from './connection.ts';
import { parseFrame, type Frame } from './frame.ts';
import { Mapping } from './mapping.ts';
import { nameOfMode, readModes, type Mode, type Modes } from './mode.ts';
import { ShellWindow, toFine } from './shell-window.ts';

export interface CursorState extends Point {
  shown: boolean;
}

/** The point is in the window's own pixels. */
export interface Press extends Point {
  shellWindow: ShellWindow;
}

/** Another program's window, as the shell sees it. */
export interface ProgramWindow {
  token: string;
  /** Empty unless the window is a dialog. */
  parentToken: string;
  pid: number;
  appId: string;
  title: string;
  /** In real pixels. */
  size: Size;
  asksFullScreen: boolean;
  fullScreenRequests: number;
  isResponsive: boolean;
}

/** Weston's repaint loop is stuck if it stays under way while the count of frames stays the same. */
export interface RepaintState {
  count: number;
  isUnderWay: boolean;
}

/** So that a program that changes its title in a loop costs little. */
const PROGRAMS_INTERVAL_MS = 10;

/** In the order of the protocol's enum. */
const POWERS = ['on', 'black', 'down'] as const;
const COVERS = ['splash', 'keptPicture', 'lastFrame'] as const;

interface Events {
  screen: [];
  animated: [serial: number];
  key: [code: number, pressed: boolean];
  input: [];
  pressDropped: [];
  /** In fractions of the panel. */
  touch: [point: Point];
  checkDrawn: [];
  lost: [cause: Error];
}

/** The main process's side of mullion-shell-v1, whose XML says what each request does. */
export class Compositor extends EventEmitter<Events> {
  /** In real pixels, before the rotation. */
  screen = { size: { width: 0, height: 0 }, isConnected: false, mode: '' };
  /** Undefined while no screen is connected. */
  modes?: Modes;
  mapping = new Mapping();
  westonVersion = '';
  /** What the screen has shown in place of the windows since before this process, until `uncover`. */
  cover?: (typeof COVERS)[number];

  private cursor: CursorState = { x: 0, y: 0, shown: false };
  /** Unknown at first, since the shell may have served an earlier main process. */
  private cursorEnabled?: boolean;
  private sentScreen = '';
  private sentPower = '';
  /** Null when a press may have moved the focus. */
  private focused: ShellWindow | undefined | null;
  private windowCount = 0;
  private presses = 0;
  private lastPress?: Press;
  private changed = false;
  private lastCommit = Promise.resolve();
  private lastSerial = 0;
  private frameCount = 0;
  private readonly awaited = new Map<number, (failure: string) => void>();
  private readonly repaintQuestions: ((state: RepaintState) => void)[] = [];
  // The shell takes only one request of each of these kinds at a time.
  private readonly holdWaits = new Sequence();
  private readonly settles = new Sequence();
  private readonly inputSyncs = new Sequence();
  private readonly releases = new Sequence();
  private readonly captures = new Sequence();
  private readonly frameWaits = new Sequence();

  private constructor(
    private readonly connection: Connection,
    private readonly shell: Mullion_shell_v1,
    private readonly runDir: string,
  ) {
    super();
    connection.on('error', (error: Error) => {
      this.emit('lost', new Error(`The connection to Weston failed: ${error.message}`));
    });
    connection.on('close', () => this.emit('lost', new Error('Weston has ended.')));
    shell.on('done', (serial, failure) => {
      this.awaited.get(serial)?.(failure);
      this.awaited.delete(serial);
    });
    shell.on('screen', (width, height, connected) => {
      const mode = this.modes ? nameOfMode(this.modes.current) : '';
      const screen = { size: { width, height }, isConnected: connected !== 0, mode };
      if (isDeepStrictEqual(screen, this.screen)) return;
      this.screen = screen;
      this.emit('screen');
    });
    shell.on('modes', (modes) => (this.modes = readModes(modes)));
    shell.on('press_dropped', () => this.emit('pressDropped'));
    shell.on('touch', (x, y) => this.emit('touch', { x: x / toFine(1), y: y / toFine(1) }));
    shell.on('animation_done', (serial) => this.emit('animated', serial));
    shell.on('cursor', (x, y, shown) => (this.cursor = { x, y, shown: shown !== 0 }));
    shell.on('frame_count', (count) => (this.frameCount = count));
    shell.on('repaint_state', (count, underWay) =>
      this.repaintQuestions.shift()?.({ count, isUnderWay: underWay !== 0 }),
    );
    shell.on('check_drawn', () => this.emit('checkDrawn'));
    shell.on('weston_version', (...parts) => (this.westonVersion = parts.join('.')));
    shell.on('covered', (cover) => (this.cover = COVERS[cover]));
    shell.on('input', () => this.emit('input'));
    shell.on('key', (code, pressed) => this.emit('key', code, pressed !== 0));
  }

  static async connect(display: string, runDir: string): Promise<Compositor> {
    const connection = await Connection.open(display);
    const shell = await connection.bind<Mullion_shell_v1>('mullion_shell_v1');
    const compositor = new Compositor(connection, shell, runDir);
    await once(compositor, 'screen');
    return compositor;
  }

  /** From now on, calls back with all other programs' windows whenever any has changed. */
  watchPrograms(onChange: (windows: ProgramWindow[]) => void): void {
    const windows: ProgramWindow[] = [];
    this.shell.on(
      'program',
      (
        token,
        parentToken,
        pid,
        appId,
        title,
        width,
        height,
        asks,
        fullScreenRequests,
        responsive,
      ) => {
        const state = {
          asksFullScreen: asks !== 0,
          fullScreenRequests,
          isResponsive: responsive !== 0,
        };
        windows.push({ token, parentToken, pid, appId, title, size: { width, height }, ...state });
      },
    );
    const ask = (): void => void this.shell.watch_programs();
    this.shell.on('programs_listed', () => {
      setTimeout(ask, PROGRAMS_INTERVAL_MS);
      onChange(windows.splice(0));
    });
    ask();
  }

  /** Without a token, makes a new one, which a BrowserWindow must then take as its title. */
  createWindow(token = `mullion-${++this.windowCount}-${Math.random()}`): ShellWindow {
    // The generated get_window gives its object only later; a commit may have to follow at once.
    const proxy = this.connection.createInterface<Mullion_window_v1>('mullion_window_v1');
    const opcode = this.shell.opcode('get_window');
    const request = this.shell.requests[opcode];
    if (request) void this.connection.request(this.shell.id, opcode, request, proxy.id, token);

    const shellWindow = new ShellWindow(token, proxy, this);
    shellWindow.on('pressed', (point) => {
      this.presses++;
      this.lastPress = { shellWindow, ...point };
      if (this.focused !== shellWindow) this.focused = null;
    });
    return shellWindow;
  }

  markChanged(): void {
    this.changed = true;
  }

  /** The mapping changes at once, and the screen with the next commit. */
  setScreen(
    degrees: number,
    { ratio, viewport }: { ratio: number; viewport: Rectangle },
    magnification: number,
  ): void {
    const { x, y, width, height } = viewport;
    const state = [degrees / 90, x, y, width, height, toFine(magnification)] as const;
    const text = [...state, ratio].join();
    if (text === this.sentScreen) return;
    this.mapping = new Mapping(ratio, viewport);
    this.sentScreen = text;
    this.changed = true;
    void this.shell.set_screen(...state);
  }

  /** Takes effect with the next commit. The dimming is from 0 for none, to 1 for black. */
  setPower(power: (typeof POWERS)[number], dimming: number): void {
    const state = [POWERS.indexOf(power), toFine(dimming)] as const;
    if (state.join() === this.sentPower) return;
    this.sentPower = state.join();
    this.changed = true;
    void this.shell.set_power(...state);
  }

  /** Resolves when the screen has taken the mode, or has refused it. */
  async setMode({ width, height, millihertz }: Mode): Promise<void> {
    // An earlier commit's screen event is no answer.
    await this.ping();
    void this.shell.set_mode(width, height, millihertz);
    await new Promise((resolve) => this.shell.once('screen', resolve));
  }

  defineAnimation({ serial, durationMs, curve }: Motion): void {
    this.changed = true;
    void this.shell.define_animation(
      serial,
      durationMs,
      new Uint8Array(Float32Array.from(curve.flat()).buffer),
    );
  }

  prepare(holdMs: number): void {
    this.changed = true;
    void this.shell.prepare(holdMs);
  }

  /** Resolves when the screen is held, if the change that is being made now prepares a hold. */
  untilHeld(): Promise<void> {
    // The sequence runs nothing synchronously, so this request follows that change's prepare.
    return this.holdWaits.run(() => this.ask((serial) => this.shell.await_hold(serial)));
  }

  /** Takes effect with the next commit. Returns whether the focus changes. */
  setFocus(shellWindow: ShellWindow | undefined): boolean {
    if (this.focused === shellWindow) return false;
    this.focused = shellWindow;
    this.changed = true;
    if (shellWindow) shellWindow.focus();
    else void this.shell.clear_focus();
    return true;
  }

  setCursorEnabled(enabled: boolean): void {
    if (this.cursorEnabled === enabled) return;
    this.cursorEnabled = enabled;
    this.changed = true;
    void this.shell.set_cursor_enabled(Number(enabled));
  }

  /** Resolves when the compositor holds every change so far. */
  commit(): Promise<void> {
    if (!this.changed) return this.lastCommit;
    this.changed = false;
    this.lastCommit = this.ask((serial) => this.shell.commit(serial));
    return this.lastCommit;
  }

  async ping(): Promise<void> {
    await this.connection.sync();
  }

  /** Waits until every change so far is on the screen, and returns where the cursor is then. */
  async settle(): Promise<CursorState> {
    await this.settles.run(() => this.ask((serial) => this.shell.settle(serial)));
    return { ...this.mapping.fromPixelPoint(this.cursor), shown: this.cursor.shown };
  }

  moveCursor(point: Point): void {
    const { x, y } = this.mapping.toPixelPoint(point);
    void this.shell.move_cursor(x, y);
  }

  /** Takes effect with the next commit. */
  warpCursor(point: Point): void {
    const { x, y } = this.mapping.toPixelPoint(point);
    this.changed = true;
    void this.shell.warp_cursor(x, y);
  }

  /** Resolves, once Chromium has read the click, to what it hit. */
  async click(): Promise<Press | undefined> {
    const presses = this.presses;
    void this.shell.click();
    await this.syncInput();
    return this.presses === presses ? undefined : this.lastPress;
  }

  holdButton(isHeld: boolean): void {
    void this.shell.hold_button(Number(isHeld));
  }

  /** The height is in the scene's pixels. With 0, the cursor is again as it was before. */
  enlargeCursor(height: number): void {
    void this.shell.enlarge_cursor(Math.round(height * this.mapping.ratio));
  }

  scroll(horizontal: number, vertical: number): void {
    void this.shell.scroll(horizontal, vertical);
  }

  /** Resolves when Chromium has read the input and the changes of focus so far. */
  syncInput(): Promise<void> {
    return this.inputSyncs.run(() => this.ask((serial) => this.shell.sync_input(serial)));
  }

  /** Resolves when no mouse button is down. */
  untilReleased(): Promise<void> {
    return this.releases.run(() => this.ask((serial) => this.shell.await_release(serial)));
  }

  /**
   * Sends a key to the window that has the keys. Takes XKB's name for the keysym, and its modifier
   * mask.
   */
  sendKey(keysym: string, code: number, modifiers: number, pressed: boolean): void {
    void this.shell.send_key(keysym, code, modifiers, Number(pressed));
  }

  /** Resolves to false if the focused program has not answered its last ping yet. */
  pingFocused(): Promise<boolean> {
    return this.ask((serial) => this.shell.ping_focused(serial)).then(
      () => true,
      () => false,
    );
  }

  divertKeys(codes: Iterable<number>): void {
    void this.shell.divert_keys(new Uint8Array(Uint32Array.from(codes).buffer));
  }

  setTouchCalibration(matrix: readonly number[]): void {
    void this.shell.set_touch_calibration(new Uint8Array(Float32Array.from(matrix).buffer));
  }

  /** Rejects if there is no touch screen to divert. */
  divertTouches(areDiverted: boolean): Promise<void> {
    return this.ask((serial) => this.shell.divert_touches(serial, Number(areDiverted)));
  }

  setKeyboardLayout(layout: string): Promise<void> {
    return this.ask((serial) => this.shell.set_keyboard_layout(serial, layout));
  }

  uncover(): void {
    if (this.cover) void this.shell.uncover();
    this.cover = undefined;
  }

  /** Resolves when the windows can be destroyed unseen. */
  holdLastFrame(): Promise<void> {
    this.cover = undefined;
    void this.shell.hold_last_frame();
    return this.ping();
  }

  /** How many frames Weston has composed, which is also the last frame's number. */
  async countFrames(): Promise<number> {
    void this.shell.count_frames();
    await this.ping();
    return this.frameCount;
  }

  askRepaintState(): Promise<RepaintState> {
    void this.shell.get_repaint_state();
    return new Promise((resolve) => this.repaintQuestions.push(resolve));
  }

  untilFrameAfter(number: number): Promise<void> {
    return this.frameWaits.run(() => this.ask((serial) => this.shell.await_frame(serial, number)));
  }

  capture(): Promise<Frame> {
    const path = join(this.runDir, 'frame');
    return this.captures.run(async () => {
      try {
        await this.ask((serial) => this.shell.capture(serial, path));
        return parseFrame(await readFile(path));
      } finally {
        await rm(path, { force: true });
      }
    });
  }

  private ask(send: (serial: number) => Promise<void>): Promise<void> {
    const serial = (this.lastSerial = (this.lastSerial + 1) >>> 0);
    return new Promise((resolve, reject) => {
      this.awaited.set(serial, (failure) => {
        if (failure) reject(new Error(failure));
        else resolve();
      });
      send(serial).catch(reject);
    });
  }
}
