import { sendCommandAndWait } from '../../platform/electron/frames.ts';
import { TWO_FRAMES } from '../../platform/electron/painter.ts';
import type { Sender } from '../widgets/frame-messages.ts';

/** Tells a frame when its page has had two frames to react to a key. */
export function settle({ frame, widget }: Sender): Promise<void> {
  const run = async (): Promise<void> => {
    await frame.executeJavaScript(TWO_FRAMES);
    await sendCommandAndWait(frame, { is: 'settled' });
  };
  return widget.window.devTools.waitBriefly(run());
}
