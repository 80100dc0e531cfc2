import { animation } from './animation.ts';
import { arrow } from './arrow.ts';
import { liveScreen } from './console.ts';
import { firstFrame } from './first-frame.ts';
import { fleet } from './fleet.ts';
import { frozen } from './frozen.ts';
import { hibernatedMemory, hibernatedShowing } from './hibernation.ts';
import { idle } from './idle.ts';
import { idleTraffic } from './idle-traffic.ts';
import { keptPicture } from './kept-picture.ts';
import { key } from './key.ts';
import { keyboard } from './keyboard.ts';
import { launch } from './launch.ts';
import type { Measure } from './measure.ts';
import { memoryOfMany } from './memory.ts';
import { longCast, miracast } from './miracast.ts';
import { onePage, slides } from './one-page.ts';
import { playlist } from './playlist.ts';
import { recovery } from './recovery.ts';
import { reset } from './reset.ts';
import { roundTrip } from './round-trip.ts';
import { screenOff } from './screen-off.ts';
import { thaw } from './thaw.ts';
import { video } from './video.ts';
import { workarounds } from './workarounds.ts';

/** What a run with no names takes. Together they must stay under 15 minutes. */
export const HEADLINE: readonly Measure[] = [
  launch,
  keptPicture,
  onePage,
  hibernatedMemory,
  hibernatedShowing,
  keyboard,
];

export const MEASURES: readonly Measure[] = [
  ...HEADLINE,
  slides,
  workarounds,
  firstFrame,
  memoryOfMany,
  key,
  arrow,
  roundTrip,
  idle,
  video,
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
  fleet,
  idleTraffic,
];
