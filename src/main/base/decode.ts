/** Text has no NUL, so one among the first two bytes gives away UTF-16 without a byte-order mark. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

/** Reads a text file's bytes however an editor saved them. If `fatal`, a wrong byte throws. */
export function decodeText(bytes: Uint8Array, { fatal = false } = {}): string {
  const text = new TextDecoder(encodingOf(bytes), { fatal }).decode(bytes);
  // A Ctrl-Z ends files that some Windows tools write.
  return text.replace(/\r\n?/g, '\n').replace(/\cZ$/, '');
}
