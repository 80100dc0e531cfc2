// Arguments that Mullion refuses, and that a language would turn into others which it accepts.
import type { CallSpec, FieldSpec } from '../../../common/call-spec.ts';
import { givenIn, type Arguments, type Value } from './arguments.ts';

type Check = (value: Value, field: FieldSpec) => boolean;

/** Returns the name of the first argument that fails the check, at any depth. */
function findFailing(fields: FieldSpec[], request: Arguments, fits: Check): string | undefined {
  return givenIn(request)
    .flatMap(([name, value]) => {
      const field = fields.find((one) => one.name === name);
      const inner = field?.fields;
      if (inner) return (value as Arguments[]).map((item) => findFailing(inner, item, fits));
      return field && !fits(value, field) ? field.wireName : undefined;
    })
    .find(Boolean);
}

/** A control sends whatever was typed into it. */
function hasType(value: Value, { type }: FieldSpec): boolean {
  if (type === 'int64') return Number.isInteger(value);
  return type !== 'double' || typeof value === 'number';
}

export const findMistyped = (spec: CallSpec, request: Arguments): string | undefined =>
  findFailing(spec.parameters, request, hasType);

const isByte: Check = (value) => Number(value) >= 0 && Number(value) <= 0xff;
/** The structs have -1 for "not given". */
const isGiven: Check = (value) => value !== -1;

/** By call and argument, or for each argument of a call. */
const FITS_IN_C: Record<string, Check | undefined> = {
  'setOpacity.opacity': isByte,
  'sendKey.key': isByte,
  'evaluate.timeoutMs': (value) => value !== 0,
  'newWidget.opacity': isGiven,
  'newWidget.workspace': isGiven,
  'newWidgetFullScreen.opacity': isGiven,
  'newWidgetFullScreen.workspace': isGiven,
  setVideoState: isGiven,
  // Mullion takes -1 here, which names no seek.
  'setVideoState.seekId': () => true,
};

export function findUnfitForC(spec: CallSpec, request: Arguments): string | undefined {
  return findFailing(spec.parameters, request, (value, field) => {
    const fits = FITS_IN_C[`${spec.name}.${field.name}`] ?? FITS_IN_C[spec.name];
    const overflows =
      (field.name === 'category' && Math.abs(Number(value)) >= 2 ** 31) ||
      (field.type === 'int64' && !Number.isSafeInteger(value));
    return hasType(value, field) && !overflows && (fits?.(value, field) ?? true);
  });
}
