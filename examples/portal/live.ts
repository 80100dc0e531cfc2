// The live channel. Red slides to its workspace and back, and green makes it a picture-in-picture.
import type { MullionClient } from 'mullion';
import { animate, MOTION } from './motion.ts';

export const PORTAL_WORKSPACE = 1;
export const LIVE_WORKSPACE = 2;
export const ALL_WORKSPACES = 0;

/** The function keys are for a desktop. */
const RED_KEYS = ['ColorF0Red', 'F1'];
const GREEN_KEYS = ['ColorF1Green', 'F2'];
const SMALL = 0.28;

/** Runs for as long as Mullion does. */
export async function serveLiveKeys(mullion: MullionClient, id: number): Promise<void> {
  const { screen } = await mullion.getScene();
  const whole = { id, x: 0, y: 0, scale: 1, opacity: 255 };
  // A scaled page keeps its layout, so only the compositor has work to do.
  const corner = {
    id,
    x: Math.round(screen.width * (0.95 - SMALL)),
    y: Math.round(screen.height * (0.95 - SMALL)),
    scale: SMALL,
  };
  const apply = (change: object): Promise<unknown> =>
    mullion.applyScene({ changes: [{ id, ...change }] });

  const moves = {
    async 'portal red'() {
      await mullion.setWorkspace({ workspace: LIVE_WORKSPACE, ...MOTION });
      return 'live';
    },
    async 'live red'() {
      await mullion.setWorkspace({ workspace: PORTAL_WORKSPACE, ...MOTION });
      return 'portal';
    },
    async 'live green'() {
      await apply({ workspace: ALL_WORKSPACES });
      await mullion.setWorkspace({ workspace: PORTAL_WORKSPACE });
      await animate(mullion, corner);
      return 'small';
    },
    async 'small red'() {
      await animate(mullion, whole);
      await mullion.setWorkspace({ workspace: LIVE_WORKSPACE });
      await apply({ workspace: LIVE_WORKSPACE });
      return 'live';
    },
    async 'portal green'() {
      await apply({ ...corner, opacity: 0, workspace: ALL_WORKSPACES });
      await animate(mullion, { id, opacity: 255 });
      return 'small';
    },
    async 'small green'() {
      await animate(mullion, { id, opacity: 0 });
      await apply({ ...whole, workspace: LIVE_WORKSPACE });
      return 'portal';
    },
  } as const;

  let state: 'portal' | 'live' | 'small' = 'portal';
  const keys = await mullion.subscribe('INPUT_EV_KEY');
  await mullion.interceptKeys({ keys: [...RED_KEYS, ...GREEN_KEYS] });
  for await (const event of keys) {
    if (event.name !== 'INPUT_EV_KEY' || event.details.repeat) continue;
    const colour = RED_KEYS.includes(event.data) ? 'red' : 'green';
    state = (await moves[`${state} ${colour}`]()) as typeof state;
  }
}
