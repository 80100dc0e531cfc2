import * as z from 'zod';
import { quote } from '../../../../common/text.ts';

export class DabError extends Error {
  constructor(
    readonly status: 400 | 500 | 501,
    message: string,
  ) {
    super(message);
  }
}

/** Gives or promises the response's fields, if any, or throws. `answered` resolves to whether the broker has them. */
export type Operation = (request: object, answered: Promise<boolean>) => unknown;

/** By their topics after `dab/ID/`. */
export type Operations = Record<string, Operation>;

function describe(issue: z.core.$ZodIssue): string {
  const field = issue.path.join('.');
  if (issue.code === 'unrecognized_keys')
    return `${field || 'The request'} has no field ${quote(issue.keys[0] ?? '')}.`;
  if (issue.code === 'invalid_type') return `${field} must be given, as a JSON ${issue.expected}.`;
  return `${field} ${issue.message}.`;
}

/** An operation that takes these fields and no others. A rule's message follows its field's name. */
export function taking<Shape extends z.ZodRawShape>(
  fields: Shape,
  run: (request: z.output<z.ZodObject<Shape>>) => unknown,
): Operation {
  const schema = z.strictObject(fields);
  return (request) => {
    const { data, error } = schema.safeParse(request);
    if (error) throw new DabError(400, error.issues.slice(0, 3).map(describe).join(' '));
    return run(data);
  };
}

export const numberIn = (min: number, max: number) =>
  z.number().refine((value) => value >= min && value <= max, `must be from ${min} to ${max}`);
