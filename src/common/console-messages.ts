// The messages on the console's WebSocket. The console's page makes its calls by HTTP instead.
import type { AudioReply, Reply, SceneReply, Window } from '../generated/api.ts';
import type { ConfigStatus } from './fleet.ts';
import type { CastSource } from './events.ts';
import type { Point, Rectangle, Size } from './geometry.ts';
import type { Health } from './health.ts';
import type { Bars } from './built-in-pages.ts';

/**
 * The only message that the page sends. It asks for one frame, as soon as the screen has changed.
 */
export const NEXT_FRAME = 'next';

/** A connection that is silent for much longer than this has gone. */
export const HEARTBEAT_MS = 4000;

export interface WindowState extends Window {
  /** Only widgets have `load` and `bars`. */
  load?: { is: 'loading' | 'loaded' | 'failed'; cause?: string };
  bars?: Bars;
  /** Present if `url` has been cut: a digest of the whole one, which getScene gives. */
  urlDigest?: string;
  /** Present while a feature, such as the virtual keyboard, shows the window elsewhere. */
  movedTo?: Rectangle & { scale: number };
  /** A feature, such as the virtual keyboard, hides it for now. */
  isWithheld: boolean;
  memoryMib: number;
  /** Of one core. Absent until it has been measured twice. */
  cpuPercent?: number;
}

export interface BoxState {
  /** The screen's size in the scene's coordinates. */
  screen: Size;
  /** The picture's size, and the part of it that the coordinates cover. */
  pixels: Size;
  viewport: Rectangle;
  isConnected: boolean;
  /** Present while the screen is magnified. */
  zoom?: { factor: number; centre: Point };
  workspace: number;
  focus: number;
  /** From the bottom to the top. */
  windows: WindowState[];
  health?: Health;
  /** Each feature's status, by its name. */
  features: {
    audio?: AudioStatus;
    config?: ConfigStatus;
    configUrl?: { fault?: string };
    miracast?: CastStatus;
    screen?: ScreenStatus;
    language?: LanguageStatus;
  };
}

export type AudioState = Omit<AudioReply, keyof Reply>;

export interface AudioStatus {
  /** Absent until something has used the box's mixer. */
  state?: AudioState;
}

export type LanguageStatus = Pick<SceneReply, 'language' | 'textLanguage' | 'timeZone'>;

export interface CastStatus {
  name: string;
  is: 'off' | 'away' | 'ready' | 'asking' | 'connecting' | 'casting';
  source?: CastSource;
  pin?: string;
}

export interface ScreenStatus {
  isOn: boolean;
  brightness: number;
  mode: string;
  modes: string[];
  /** Of the touch calibration. */
  matrix?: number[];
  /** A sentence, with cec.enabled. */
  cec?: string;
}

export interface StreamedEvent {
  name: string;
  category: number;
  event_id: number;
  data: string;
  details: unknown;
}

/** The first message of a connection. */
export interface Greeting {
  /** Tells one main process from another. */
  processId: number;
  /** Why the browser was last restarted. Absent for the first one of a run. */
  restartCause?: string;
}

export type ConsoleMessage =
  | { type: 'greeting'; greeting: Greeting }
  | { type: 'state'; state: BoxState }
  | { type: 'event'; event: StreamedEvent }
  | { type: 'heartbeat' };

/** A strip of the picture's whole width. */
export interface Band {
  y: number;
  jpeg: Uint8Array<ArrayBuffer>;
}

/** The bands that the console's page lacks. */
export interface FrameUpdate extends Size {
  bands: Band[];
}

const PAIR_BYTES = 8;

function pair(first: number, second: number): Uint8Array {
  const view = new DataView(new ArrayBuffer(PAIR_BYTES));
  view.setUint32(0, first);
  view.setUint32(4, second);
  return new Uint8Array(view.buffer);
}

/** The size, and then each band's top, length and bytes. Joined, they are a binary message. */
export const packFrame = ({ width, height, bands }: FrameUpdate): Uint8Array[] => [
  pair(width, height),
  ...bands.flatMap(({ y, jpeg }) => [pair(y, jpeg.length), jpeg]),
];

export function unpackFrame(message: ArrayBuffer): FrameUpdate {
  const view = new DataView(message);
  const bands: Band[] = [];
  for (let at = PAIR_BYTES; at < message.byteLength;) {
    const length = view.getUint32(at + 4);
    bands.push({ y: view.getUint32(at), jpeg: new Uint8Array(message, at + PAIR_BYTES, length) });
    at += PAIR_BYTES + length;
  }
  return { width: view.getUint32(0), height: view.getUint32(4), bands };
}
