/** Node's Buffer, which a page lacks. A page has no bytes to give. */
declare const Buffer: { from: (bytes: Uint8Array) => { toString: (as: 'base64') => string } };

const toBase64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');

/** A message for JSON: with the proto's field names, and bytes in base64. */
export function toWireNames(value: unknown): unknown {
  if (value instanceof Uint8Array) return toBase64(value);
  if (Array.isArray(value)) return value.map(toWireNames);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, field]) => [
      name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
      toWireNames(field),
    ]),
  );
}
