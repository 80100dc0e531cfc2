// What ../main-world calls when the page uses something that Mullion has replaced. Only functions,
// elements and primitives pass: an object would be copied by way of the page's prototypes.
import type { DialogQuery } from '../../common/remote-messages.ts';
import type { VideoProxy } from './video/element/proxy.ts';

type Media = HTMLMediaElement;
type Primitive = string | number | boolean;
type StateName = {
  [Name in keyof VideoProxy]-?: VideoProxy[Name] extends Primitive ? Name : never;
}[keyof VideoProxy];

export interface MediaHooks {
  /** Undefined if the element has no VideoProxy. */
  readState: (media: Media, name: StateName) => Primitive | undefined;
  /** Gives a function that returns the first range's start for 0, its end for 1, and so on. */
  readRanges: (
    media: Media,
    name: 'buffered' | 'seekable' | 'played',
  ) => ((index: number) => number | undefined) | undefined;
  /** `seek` and `play` return false if the element's own method is to run. */
  seek: (media: Media, time: number) => boolean;
  play: (
    media: Media,
    resolve: () => void,
    reject: (name: string, message: string) => void,
  ) => boolean;
  pause: (media: Media) => void;
  canPlayType: (media: Media, type: string) => CanPlayTypeResult;
  sourceChanged: (media: Media) => void;
  mediaTouched: (media: Media) => void;
  /** The page reads the element's pixels or its sound. */
  mediaRead: (media: Media) => void;
  /** `handle` is that of the same request to Chromium. */
  requestFrame: (video: HTMLVideoElement, handle: number, callback: () => void) => void;
  cancelFrame: (video: HTMLVideoElement, handle: number) => void;
}

/** Gives the index of a text track in this element's `textTracks`, or -1. */
export type FindTrack = (media: Media) => number;

/** Changes the page's `audioTracks` at once, and returns the function that fires the event. */
export type AudioTrackListener = (
  type: 'addtrack' | 'removetrack' | 'change',
  id: number,
  label: string,
  language: string,
) => () => void;

export interface TrackHooks {
  cuesChanged: () => void;
  trackModeSet: (find: FindTrack) => void;
  /** Calls `add` with each active cue's index in `cues`. False if the video is not handed off. */
  readActiveCues: (find: FindTrack, add: (index: number) => void) => boolean;
  hasAudioTracks: () => boolean;
  watchAudioTracks: (media: Media, listener: AudioTrackListener) => void;
  /** The id of the track that is enabled. */
  readAudioTrack: (media: Media) => number | undefined;
  selectAudioTrack: (media: Media, id: number) => void;
}

export interface Hooks extends MediaHooks, TrackHooks {
  /** Returns the viewer's text, or null if the dialog was cancelled. */
  openDialog: (kind: DialogQuery['kind'], message: string, text: string) => string | null;
  /** `run` takes the `seekOffset` of the handler's details, if the action has one. */
  actionHandlerSet: (action: string, run: ((seekOffset?: number) => void) | undefined) => void;
  /** Returns false if the element's own `showPicker` is to run. */
  showPicker: (control: Element) => boolean;
  readTitle: () => string;
  writeTitle: (title: string) => void;
  documentRewritten: () => void;
  /** The page asks a keyboard event which key it is for. */
  keyRead: () => void;
  /** Returns false if the root is closed. */
  openRootAttached: (host: Element) => boolean;
  closedRootAttached: (child: Element) => void;
  frameReached: (frame: HTMLIFrameElement) => void;
  /** The message that brings the token is the window's current event. */
  tokenReceived: (data: string) => void;
}

export type CallHook = <Name extends keyof Hooks>(
  name: Name,
  ...given: Parameters<Hooks[Name]>
) => ReturnType<Hooks[Name]>;

/**
 * Installs the hooks in the preload's own window, or in that of `frame`. Returns the function that
 * installs those which only a page with a handed-off video needs.
 */
export type InstallHooks = (call: CallHook, tokenPrefix: string, frame?: Element) => () => void;
