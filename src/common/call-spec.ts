/** A field of a request or a reply, as the proto describes it. */
export interface FieldSpec {
  /** In camelCase, as TypeScript has it. */
  name: string;
  /** In snake_case, as the proto has it. */
  wireName: string;
  type: string;
  repeated: boolean;
  optional: boolean;
  /** An int64 that C has as a `long`, by its marker in the proto. */
  signed?: boolean;
  doc: string;
  /** For an argument that is itself a message. */
  fields?: FieldSpec[];
}

export interface CallSpec {
  name: string;
  doc: string;
  requestType: string;
  replyType: string;
  /** In the order of the C function's parameters. */
  parameters: FieldSpec[];
  /** The reply's fields after `code` and `message`. */
  outputs: FieldSpec[];
}

export interface EventSpec {
  /** As in C: `WIDGET_EV_LOADED`. */
  name: string;
  /** As in C: `EV_WIDGET`. */
  categoryName: string;
  category: number;
  eventId: number;
  /** Empty for an event that Mullion itself never sends. */
  doc: string;
}
