// Reads proto/webbrowser.proto, with its comments, for the generators of code and docs.
import { readFileSync } from 'node:fs';
import protobuf from 'protobufjs';
import type { CallSpec, EventSpec, FieldSpec } from '../../src/common/call-spec.ts';
import { listDetails, readDetails, type DetailSpec } from './event-details.ts';

const OPTIONAL = 'Optional. ';

export interface MessageSpec {
  name: string;
  fields: FieldSpec[];
}

export interface ApiDefinition {
  /** For protobufjs, with camelCase field names. */
  descriptor: protobuf.INamespace;
  messages: MessageSpec[];
  calls: CallSpec[];
  events: EventSpec[];
  /** By the event's name. */
  details: Map<string, DetailSpec[]>;
}

const API = 'proto/webbrowser.proto';
const FILES = [API, 'proto/rpcz.proto'];

const source = readFileSync(API, 'utf8');

const oneLine = (comment?: string | null): string => (comment ?? '').replace(/\s+/g, ' ');

/** protobufjs drops a comment beside a field that has one above it. */
function hasSignedMarker({ parent, name }: protobuf.Field): boolean {
  const body = new RegExp(`^message ${parent?.name} \\{$.*?^\\}`, 'ms').exec(source)?.[0] ?? '';
  return new RegExp(` ${name} = \\d+; *// *C: long`).test(body);
}

function describeField(field: protobuf.Field): FieldSpec {
  const comment = oneLine(field.comment);
  return {
    name: protobuf.util.jsonName(field.name),
    wireName: field.name,
    type: field.type,
    repeated: field.repeated,
    optional: comment.startsWith(OPTIONAL),
    ...(hasSignedMarker(field) && { signed: true }),
    doc: comment.replace(OPTIONAL, ''),
  };
}

function describeEvents(root: protobuf.Root): EventSpec[] {
  const categories = Object.entries(root.lookupEnum('webbrowser.EventCategory').values);
  return categories.flatMap(([categoryName, category]) => {
    const stem = categoryName.charAt(3) + categoryName.slice(4).toLowerCase();
    const { values, comments } = root.lookupEnum(`webbrowser.${stem}Event`);
    return Object.entries(values).map(([name, eventId]) => {
      return { name, categoryName, category, eventId, doc: oneLine(comments[name]) };
    });
  });
}

export function readApiDefinition(): ApiDefinition {
  const root = new protobuf.Root().loadSync(FILES, { keepCase: true, alternateCommentMode: true });
  const fieldsOf = (name: string): FieldSpec[] =>
    root.lookupType(`webbrowser.${name}`).fieldsArray.map(describeField);
  const withFields = (field: FieldSpec): FieldSpec =>
    field.type in protobuf.types.basic ? field : { ...field, fields: fieldsOf(field.type) };
  const service = root.lookupService('webbrowser.WebBrowser');
  const events = describeEvents(root);
  const details = readDetails(
    root,
    events.map(({ name }) => name),
  );
  // EventDetails describes JSON, so no codec needs it.
  const wire = new protobuf.Root().loadSync(FILES);
  const unsent = wire.lookupType('webbrowser.EventDetails');
  unsent.parent?.remove(unsent);

  return {
    descriptor: wire.toJSON(),
    messages: (service.parent?.nestedArray ?? [])
      .filter((item) => item instanceof protobuf.Type && item.name !== unsent.name)
      .map(({ name }) => ({ name, fields: fieldsOf(name) })),
    events: events.map((event) => ({
      ...event,
      doc: event.doc + listDetails(details.get(event.name) ?? []),
    })),
    details,
    calls: service.methodsArray.map((method) => {
      if (!method.comment) throw new Error(`${method.name} has no comment in webbrowser.proto`);
      return {
        name: method.name,
        doc: oneLine(method.comment),
        requestType: method.requestType,
        replyType: method.responseType,
        parameters: fieldsOf(method.requestType).map(withFields),
        outputs: fieldsOf(method.responseType).slice(2),
      };
    }),
  };
}
