import { animation } from './animation.ts';
import { arrow } from './arrow.ts';
import { consoleStart, liveScreen } from './console.ts';
import { cpu } from './cpu.ts';
import { crowd } from './crowd.ts';
import { events } from './events.ts';
import { firstFrame } from './first-frame.ts';
import { fleet } from './fleet.ts';
import { floods } from './floods.ts';
import { frozen } from './frozen.ts';
import { handOff } from './hand-off.ts';
import { hidden } from './hidden.ts';
import { idle } from './idle.ts';
import { idleTraffic } from './idle-traffic.ts';
import { key } from './key.ts';
import { keyboard } from './keyboard.ts';
import { launch } from './launch.ts';
import type { Measure } from './measure.ts';
import { memoryOfMany, memoryOfOne } from './memory.ts';
import { longCast, miracast } from './miracast.ts';
import { moveFade } from './move-fade.ts';
import { playlist } from './playlist.ts';
import { preload } from './preload.ts';
import { recovery } from './recovery.ts';
import { reset } from './reset.ts';
import { roundTrip } from './round-trip.ts';
import { screenOff } from './screen-off.ts';
import { scriptShare } from './script-share.ts';
import { thaw } from './thaw.ts';
import { video } from './video.ts';
import { workarounds } from './workarounds.ts';

export const MEASURES: readonly Measure[] = [
  launch,
  workarounds,
  firstFrame,
  cpu,
  memoryOfOne,
  memoryOfMany,
  key,
  arrow,
  roundTrip,
  idle,
  crowd,
  floods,
  moveFade,
  hidden,
  events,
  handOff,
  video,
  preload,
  scriptShare,
  keyboard,
  animation,
  frozen,
  thaw,
  screenOff,
  reset,
  playlist,
  miracast,
  longCast,
  recovery,
  liveScreen,
  consoleStart,
  fleet,
  idleTraffic,
];
