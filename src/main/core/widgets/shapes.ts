// The geometry and the lists that a frame may report.
import * as z from 'zod';
import { clamp } from '../../../common/geometry.ts';
import { MAX_CHOICE_LENGTH, type Choice } from '../../../common/picker-messages.ts';

/** Keeps any sum of coordinates within what the shell's protocol can carry. */
const FARTHEST = 1e7;

const position = z.number().transform((value) => clamp(value, -FARTHEST, FARTHEST));
const length = position.pipe(z.number().min(0));

export const size = z.object({ width: length, height: length });
export const rectangle = size.extend({ x: position, y: position });

const choice = z.object({
  id: z.int(),
  text: z.string().max(MAX_CHOICE_LENGTH),
  kind: z.enum(['option', 'disabled', 'heading']),
  isSelected: z.boolean(),
});
export const choices = (limit: number): z.ZodType<Choice[]> => z.array(choice).max(limit);
