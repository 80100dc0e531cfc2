import type { FieldSpec } from './call-spec.ts';

const KINDS: Record<string, { name: string; holds: (value: unknown) => boolean }> = {
  int64: { name: 'a whole number', holds: Number.isInteger },
  double: { name: 'a number', holds: (value) => typeof value === 'number' },
  bool: { name: 'true or false', holds: (value) => typeof value === 'boolean' },
  string: { name: 'a string', holds: (value) => typeof value === 'string' },
  bytes: { name: 'a string or bytes', holds: (value) => value instanceof Uint8Array },
};

function toWireValue(field: FieldSpec, given: unknown): unknown {
  if (field.fields) {
    if (typeof given !== 'object' || !given) throw new TypeError(`${field.name} must be objects.`);
    return toWireRequest({ name: field.name, parameters: field.fields }, given);
  }
  const value = field.type === 'bytes' && typeof given === 'string' ? Buffer.from(given) : given;
  const kind = KINDS[field.type];
  if (kind && !kind.holds(value)) throw new TypeError(`${field.name} must be ${kind.name}.`);
  return value;
}

/** Checks a request's names and types: protobuf would silently drop or round what does not fit. */
export function toWireRequest(
  spec: { name: string; parameters: FieldSpec[] },
  request: object,
): object {
  const given = Object.entries(request).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    given.map(([name, value]: [string, unknown]) => {
      const field = spec.parameters.find((parameter) => parameter.name === name);
      if (!field) throw new TypeError(`${spec.name} has no argument named ${name}.`);
      if (!field.repeated) return [name, toWireValue(field, value)];
      if (!Array.isArray(value)) throw new TypeError(`${name} must be an array.`);
      return [name, value.map((item) => toWireValue(field, item))];
    }),
  );
}
