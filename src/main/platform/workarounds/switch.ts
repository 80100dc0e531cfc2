/** Whether MULLION_DISABLE_WORKAROUNDS, a comma-separated list, leaves this workaround on. */
export function isWorkaroundOn(name: 'code-cache' | 'gtk-theme'): boolean {
  const disabled = process.env.MULLION_DISABLE_WORKAROUNDS?.split(',') ?? [];
  return !disabled.includes(name) && !disabled.includes('all');
}
