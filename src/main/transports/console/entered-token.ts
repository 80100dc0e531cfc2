/**
 * The tokens that a user may have meant by what they entered: with stray spaces or quotes, or as
 * part of the address or the line that Mullion printed.
 */
export function tokensIn(entered: string): string[] {
  const inAddress = /[?&]token=([^\s&#"'<>]*)/.exec(entered)?.[0] ?? '';
  const fromAddress = new URLSearchParams(inAddress.slice(1)).get('token') ?? '';
  // In an address that is typed, a plus stands for a space.
  const withPluses = [fromAddress, entered.trim()].map((text) => text.replaceAll(' ', '+'));
  return [...withPluses, entered.replace(/[\s"'\p{Cf}]/gu, '')].filter(Boolean);
}
