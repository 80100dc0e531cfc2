import { app } from 'electron';
import type { Finding } from '../../../common/health.ts';
import type { Core } from '../../core/core.ts';

/** Finds a fall from the GPU to software, by Weston or by Chromium. */
export function watchGraphics({ supervisor, noteHealth }: Core): () => Finding[] {
  // Chromium has that switch unless the box has a GPU that is to be used.
  const expectsGpu = !app.commandLine.hasSwitch('disable-gpu');
  let isSoftware = false;
  // Until this event, Chromium says "software" of any GPU.
  app.on('gpu-info-update', () => {
    isSoftware = expectsGpu && !app.getGPUFeatureStatus().gpu_compositing.startsWith('enabled');
    noteHealth();
  });
  const found = (message: string): Finding[] => [{ kind: 'software_fallback', message }];
  return () => {
    if (supervisor.isRendererFallback)
      return found('Weston cannot use the GPU, so everything is drawn in software.');
    return isSoftware ? found('Chromium cannot use the GPU, so pages are drawn in software.') : [];
  };
}
