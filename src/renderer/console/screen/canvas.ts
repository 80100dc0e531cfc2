import type { FrameUpdate } from '../../../common/console-messages.ts';
import { sameSize } from '../../../common/geometry.ts';

/** The canvas is made here, since a frame may come before the page has rendered its holder. */
export const canvas = document.createElement('canvas');

export async function draw({ width, height, bands }: FrameUpdate): Promise<void> {
  const decoded = await Promise.all(
    bands.map(async ({ y, jpeg }) => ({
      y,
      image: await createImageBitmap(new Blob([jpeg], { type: 'image/jpeg' })),
    })),
  );
  if (!sameSize(canvas, { width, height })) Object.assign(canvas, { width, height });
  const context = canvas.getContext('2d');
  for (const { y, image } of decoded) {
    context?.drawImage(image, 0, y);
    image.close();
  }
}
