/**
 * Chromium's controls listen for keys on the element even while they are not displayed, and only a
 * preventDefault that hides the page's own would stop them. So what they do is undone.
 */
export function disarmChromiumKeys(video: HTMLVideoElement, signal: AbortSignal): void {
  const first = { capture: true, signal };
  const soundNow = (): { volume: number; muted: boolean } => ({
    volume: video.volume,
    muted: video.muted,
  });
  let before = soundNow();
  let isUndone = false;
  const isAsBefore = (): boolean => video.volume === before.volume && video.muted === before.muted;

  // Up and down change the volume.
  const noteSound = (): void => {
    isUndone &&= isAsBefore();
    before = soundNow();
  };
  const undo = ({ key }: KeyboardEvent): void => {
    if (isAsBefore() || (key !== 'ArrowUp' && key !== 'ArrowDown')) return;
    Object.assign(video, before);
    isUndone = true;
  };
  const hideChange = (event: Event): void => {
    isUndone &&= isAsBefore();
    if (isUndone) event.stopImmediatePropagation();
  };
  const whileArmed =
    <Given>(listener: (event: Given) => void) =>
    (event: Given) => {
      if (video.controls || video.matches(':fullscreen')) listener(event);
    };
  video.addEventListener('keydown', noteSound, first);
  video.addEventListener('keydown', whileArmed(undo), { signal });
  video.addEventListener('volumechange', hideChange, first);

  // Enter and space press the play button, once the key is down.
  const refuse = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' || event.key === ' ') event.preventDefault();
  };
  for (const type of ['keypress', 'keyup'] as const)
    video.addEventListener(type, whileArmed(refuse), first);
}
