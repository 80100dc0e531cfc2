// The events' details, from the proto's EventDetails, as TypeScript types and as prose.
import protobuf from 'protobufjs';

export interface DetailSpec {
  name: string;
  /** In TypeScript. */
  type: string;
  /** The values of an enum; otherwise empty. */
  values: string[];
  optional: boolean;
  /** The detail is there only when another one has this value. */
  condition?: { field: string; value: string };
  doc: string;
}

export const SCALARS: Record<string, string | undefined> = {
  int32: 'number',
  int64: 'number',
  double: 'number',
  bool: 'boolean',
  string: 'string',
  bytes: 'Uint8Array',
};

const unionOf = (values: string[]): string => values.map((value) => `'${value}'`).join(' | ');

function describeDetail(field: protobuf.Field): DetailSpec {
  const inner = field.resolve().resolvedType;
  const values = inner instanceof protobuf.Enum ? Object.keys(inner.values) : [];
  const type =
    inner instanceof protobuf.Type
      ? declareObject(inner.fieldsArray.map(describeDetail), 'readonly ')
      : (SCALARS[field.type] ?? unionOf(values));
  const comment = (field.comment ?? '').replace(/\s+/g, ' ');
  const [, other, value] = /^If (\w+) is (\w+)\./.exec(comment) ?? [];
  return {
    name: field.name,
    type: field.repeated ? `(${type})[]` : type,
    values,
    optional: comment.startsWith('Optional.'),
    condition: other && value ? { field: other, value } : undefined,
    doc: comment.replace(/^Optional\. ?/, ''),
  };
}

/** An event that has no message has no details of its own. */
export function readDetails(root: protobuf.Root, events: string[]): Map<string, DetailSpec[]> {
  const all = root.lookupType('webbrowser.EventDetails');
  const stray = all.nestedArray.find(({ name }) => name.includes('_') && !events.includes(name));
  if (stray) throw new Error(`EventDetails.${stray.name} in webbrowser.proto names no event`);
  return new Map(
    events.map((event) => {
      const message = all.get(event);
      return [
        event,
        message instanceof protobuf.Type ? message.fieldsArray.map(describeDetail) : [],
      ];
    }),
  );
}

function declareObject(details: DetailSpec[], modifier = ''): string {
  const members = details.map(({ name, type, optional, doc }) => {
    return `${doc && `/** ${doc} */\n`}${modifier}${name}${optional ? '?' : ''}: ${type};\n`;
  });
  return details.length > 0 ? `{\n${members.join('')}}` : 'object';
}

/** Conditional details make a union, which a check of the field that they depend on narrows. */
export function declareDetails(details: DetailSpec[]): string {
  const conditions = details.flatMap(({ condition }) => condition ?? []);
  if (conditions.length === 0) return declareObject(details);
  const tag = details.find(({ name }) => conditions.every(({ field }) => field === name));
  if (!tag || conditions.some(({ value }) => !tag.values.includes(value)))
    throw new Error(`The conditions ${JSON.stringify(conditions)} must name values of one enum`);
  const special = [...new Set(conditions.map(({ value }) => value))];
  const others = tag.values.filter((value) => !special.includes(value));
  return [...(others.length > 0 ? [others] : []), ...special.map((value) => [value])]
    .map((values) =>
      details
        .filter(({ condition }) => !condition || values.includes(condition.value))
        .map((detail) => (detail === tag ? { ...tag, type: unionOf(values) } : detail)),
    )
    .map((members) => declareObject(members))
    .join(' | ');
}

/** A sentence for the manual and the console, or nothing. */
export function listDetails(details: DetailSpec[]): string {
  const notes = details.map(({ values, doc }) => {
    const text = doc.charAt(0).toLowerCase() + doc.slice(1).replace(/\.$/, '');
    return [values.map((value) => `\`${value}\``).join(' or '), text].filter(Boolean).join('; ');
  });
  const items = details.map(({ name }, index) => {
    const note = notes[index];
    return `\`${name}\`${note ? ` (${note})` : ''}`;
  });
  return details.length > 0 ? ` Details: ${items.join(', ')}.` : '';
}
