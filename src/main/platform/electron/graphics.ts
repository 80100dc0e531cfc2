import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { app } from 'electron';
import type { WaylandDisplay } from '../compositor/display.ts';

/** Must run before Electron is ready. */
export function configureGraphics(
  { renderer }: WaylandDisplay,
  ignoresBlocklist: boolean,
  runDir: string,
): void {
  const { commandLine } = app;
  // Weston may have found only now that the GPU is of no use.
  if (renderer === 'software') commandLine.appendSwitch('disable-gpu');
  if (commandLine.hasSwitch('disable-gpu')) {
    commandLine.appendSwitch('disable-gpu-shader-disk-cache');
  } else if (ignoresBlocklist) {
    commandLine.appendSwitch('ignore-gpu-blocklist');
  }

  // For mullion doctor. Chromium falls back to software silently, also after a crash.
  let published = '';
  app.on('gpu-info-update', () => {
    const { gpu_compositing: compositing, rasterization } = app.getGPUFeatureStatus();
    const line = `${compositing} ${rasterization}\n`;
    if (line !== published) writeFile(join(runDir, 'graphics.pages'), line).catch(() => undefined);
    published = line;
  });
}
