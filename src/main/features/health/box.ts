import type { Finding } from '../../../common/health.ts';
import type { Core } from '../../core/core.ts';

/** The problems that the scene and the start tell by themselves. */
export function boxProblems({ store: { scene }, run, supervisor }: Core): Finding[] {
  const found: Finding[] = [];
  if (!scene.display.isConnected)
    found.push({ kind: 'no_screen', message: 'No screen is connected.' });
  if (run.data.warning) found.push({ kind: 'temporary_profile', message: run.data.warning });
  if (supervisor.isRendererFallback || run.graphics.hasFallenBack) {
    const part = supervisor.isRendererFallback ? 'Weston' : 'Chromium';
    const message = `${part} cannot use the GPU, and draws in software.`;
    found.push({ kind: 'software_fallback', message });
  }
  return found;
}
