// A request for every call of the proto, for tests of what a client sends.
import { callSpecs, decodeMessage, encodeMessage } from '../../src/common/calls.ts';
import { toWireRequest } from '../../src/common/request.ts';

const AWKWARD = `-it's "é" \\ $(false) \`x\` ??/ */\n\t\x011😀`;
const BY_NAME = {
  action: 'down',
  modifiers: ['Shift', 'Alt'],
  keys: ['F1', 'ColorF0Red'],
  utf8Char: 'é',
  rpczUrl: '',
  subscriberId: 1,
  category: 2,
  eventId: 3,
  layer: -7,
  offsetY: -9,
  duration: Infinity,
};

/** No two numbers are the same, so that a swap shows. */
function sample(fields, isWhole: boolean) {
  const valueOf = ({ name, type, fields: inner }, index: number) =>
    inner
      ? [sample(inner, true), sample(inner, false)]
      : (BY_NAME[name] ??
        { int64: 11 + index, double: 1.5 + index, bool: index % 2 === 0 }[type] ??
        `${AWKWARD}${index}`);
  const given = fields.filter(({ optional }) => isWhole || !optional);
  return Object.fromEntries(given.map((field, index) => [field.name, valueOf(field, index)]));
}

export const SPECS = [...callSpecs.values()];
/** Each call with all its arguments, and again without the optional ones. */
export const CALLS = SPECS.flatMap((spec) =>
  (spec.parameters.some(({ optional }) => optional) ? [true, false] : [true]).map((isWhole) => ({
    spec,
    request: sample(spec.parameters, isWhole),
  })),
);

/** Values at the edges of C's types and of its ways to say "not given", which Mullion may refuse. */
function oddValues({ name, type, repeated }) {
  if (repeated) return [[], ['Hyper']];
  if (type === 'int64') return [-1, 0, 300, ...(name === 'category' ? [2 ** 32 + 2] : []), 1.5];
  return { double: [-1, 0, 1e20, '1,x=2'], bool: [true, false] }[type] ?? ['', 'odd'];
}

function variants(fields) {
  const [least, whole] = [sample(fields, false), sample(fields, true)];
  return fields.flatMap((field) => {
    const values = field.fields
      ? variants(field.fields).map((item) => [item])
      : [whole[field.name], ...oddValues(field)];
    return values.map((value) => ({ ...least, [field.name]: value }));
  });
}

/** Each call with each argument in turn given, and given odd values. */
export const VARIANTS = SPECS.flatMap((spec) =>
  variants(spec.parameters).map((request) => ({ spec, request })),
);

export const onTheWire = (spec, request) => [
  spec.name,
  decodeMessage(spec.requestType, encodeMessage(spec.requestType, toWireRequest(spec, request))),
];
