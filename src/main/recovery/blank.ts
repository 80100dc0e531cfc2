/**
 * Whether a viewer would call the picture blank: it is all clear, white, grey or black, or all the
 * widget's background. Takes pixels as BGRA, and the background as `#rrggbbaa`.
 */
export function isBlank(pixels: Buffer, background: string): boolean {
  const [blue = 0, green = 0, red = 0, alpha = 0] = pixels;
  const isOneColour = pixels.subarray(4).equals(pixels.subarray(0, -4));
  const own = Buffer.from(background.slice(1), 'hex');
  // Chromium's pixels are multiplied by their alpha.
  const isBackground = [red, green, blue].every(
    (value, index) => Math.abs(value - ((own[index] ?? 0) * alpha) / 255) <= 1,
  );
  return isOneColour && ((red === green && green === blue) || isBackground);
}
