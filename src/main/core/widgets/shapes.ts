// The geometry that a frame may report.
import * as z from 'zod';
import { clamp } from '../../../common/geometry.ts';

/** Keeps any sum of coordinates within what the shell's protocol can carry. */
const FARTHEST = 1e7;

const position = z.number().transform((value) => clamp(value, -FARTHEST, FARTHEST));
const length = position.pipe(z.number().min(0));

export const size = z.object({ width: length, height: length });
export const rectangle = size.extend({ x: position, y: position });
