import { Code, MullionError } from '../../../common/codes.ts';
import type { VideoState } from '../../../common/video-messages.ts';

const MAX_PIXELS = 32768;

function check(
  name: string,
  value: number | undefined,
  range: string,
  holds: (value: number) => boolean,
): void {
  if (value === undefined || holds(value)) return;
  throw new MullionError(Code.ERR_VALUE_OUTOFRANGE, `${name} must be ${range}, not ${value}.`);
}

export function checkSeconds(
  name: string,
  seconds: number | undefined,
  max = Number.MAX_VALUE,
): void {
  check(name, seconds, '0 or more seconds', (value) => value >= 0 && value <= max);
}

/** Throws the caller's error for a value that no element could have. */
export function checkState(state: VideoState): void {
  checkSeconds('duration', state.duration, Infinity);
  checkSeconds('current_time', state.currentTime);
  checkSeconds('buffered_end', state.bufferedEnd);
  checkSeconds('seekable_start', state.seekableStart);
  checkSeconds('seekable_end', state.seekableEnd);
  for (const name of ['width', 'height'] as const)
    check(
      name,
      state[name],
      `from 0 to ${MAX_PIXELS}`,
      (value) => value >= 0 && value <= MAX_PIXELS,
    );
  check('error_code', state.errorCode, '2, 3 or 4', (value) => value >= 2 && value <= 4);
}
