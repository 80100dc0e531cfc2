import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { app } from 'electron';
import type { WaylandDisplay } from '../compositor/display.ts';

interface ScreenSettings {
  ignore_gpu_blocklist: boolean;
  software_webgl: boolean;
}

export interface Graphics {
  /** Whether Chromium draws in software though there is a GPU that it was to use. */
  hasFallenBack: boolean;
}

/** Must run before Electron is ready. The result follows each `gpu-info-update`. */
export function configureGraphics(
  { renderer }: WaylandDisplay,
  screen: ScreenSettings,
  runDir: string,
): Graphics {
  const { commandLine } = app;
  // Weston may have found only now that the GPU is of no use.
  if (renderer === 'software') commandLine.appendSwitch('disable-gpu');
  if (commandLine.hasSwitch('disable-gpu')) {
    commandLine.appendSwitch('disable-gpu-shader-disk-cache');
  } else if (screen.ignore_gpu_blocklist) {
    commandLine.appendSwitch('ignore-gpu-blocklist');
  }
  // Without a GPU, Electron 33 has WebGL unless it is told not to, and the current one only if told.
  if (screen.software_webgl) commandLine.appendSwitch('enable-unsafe-swiftshader');
  else commandLine.appendSwitch('disable-software-rasterizer');

  const graphics = { hasFallenBack: false };
  // Chromium falls back to software silently, also after a crash.
  let published = '';
  app.on('gpu-info-update', () => {
    const { gpu_compositing: compositing, rasterization } = app.getGPUFeatureStatus();
    graphics.hasFallenBack =
      !commandLine.hasSwitch('disable-gpu') && !compositing.startsWith('enabled');
    // For mullion doctor.
    const line = `${compositing} ${rasterization}\n`;
    if (line !== published) writeFile(join(runDir, 'graphics.pages'), line).catch(() => undefined);
    published = line;
  });
  return graphics;
}
