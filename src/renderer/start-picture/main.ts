// Draws the picture for the next start on a canvas, and hands it back as a PNG file in Base64.
import type { BuiltInPageGlobals, StartPictureView } from '../../common/built-in-pages.ts';
import type { Size } from '../../common/geometry.ts';
import { applyAppearance } from '../appearance.ts';
import './start-picture.css';

/** At 720p. The sign has the place and the look of the one in chrome/kept-picture.css. */
const FONT_SIZE = 20;
const SAFE_MARGIN = 0.04;

const page = window as unknown as BuiltInPageGlobals<StartPictureView, string>;

const themed = (name: string): string =>
  getComputedStyle(document.documentElement).getPropertyValue(name);

async function drawSign(pen: CanvasRenderingContext2D, screen: Size, text: string): Promise<void> {
  const em = (FONT_SIZE * Math.min(screen.width, screen.height)) / 720;
  const isMirrored = document.dir === 'rtl';
  pen.font = `${em}px ${themed('--font')}`;
  await document.fonts.load(pen.font, text).catch(() => undefined);
  const [width, height] = [pen.measureText(text).width + 1.6 * em, 2 * em];
  const margin = screen.width * SAFE_MARGIN;
  const x = isMirrored ? margin : screen.width - margin - width;
  const y = screen.height * (1 - SAFE_MARGIN) - height;
  pen.roundRect(x, y, width, height, em);
  pen.fillStyle = themed('--surface');
  pen.fill();
  pen.strokeStyle = themed('--quiet');
  pen.lineWidth = 0.08 * em;
  pen.stroke();
  pen.fillStyle = themed('--text');
  pen.direction = isMirrored ? 'rtl' : 'ltr';
  pen.textAlign = 'center';
  pen.textBaseline = 'middle';
  pen.fillText(text, x + width / 2, y + height / 2);
}

page.mullionShow = async ({ screen, rotation, layers }) => {
  const { t } = applyAppearance();
  const canvas = document.createElement('canvas');
  const isSideways = rotation % 180 !== 0;
  canvas.width = isSideways ? screen.height : screen.width;
  canvas.height = isSideways ? screen.width : screen.height;
  const pen = canvas.getContext('2d', { alpha: false, willReadFrequently: true });
  if (!pen) return;
  // The shell knows no rotation yet, so the file is as the panel is mounted.
  pen.translate(canvas.width / 2, canvas.height / 2);
  pen.rotate((rotation * Math.PI) / 180);
  pen.translate(-screen.width / 2, -screen.height / 2);
  for (const { x, y, width, height, url, opacity } of layers) {
    const image = new Image();
    await new Promise((resolve) => Object.assign(image, { onload: resolve, src: url }));
    pen.globalAlpha = opacity / 255;
    pen.fillStyle = themed('--surface');
    pen.fillRect(x, y, width, height - image.height);
    pen.drawImage(image, x, y + height - image.height);
  }
  pen.globalAlpha = 1;
  await drawSign(pen, screen, t('kept_starting'));
  page.mullionAct(canvas.toDataURL().replace(/^.*?,/, ''));
};
