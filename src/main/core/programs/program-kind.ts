import { sameSize } from '../../../common/geometry.ts';
import type { Drawing, WindowKind } from '../reconciler/window-kind.ts';
import { attachedPartsOf } from '../scene/attachments.ts';
import { findWidget, focusOf, type SceneProgram } from '../scene/scene.ts';
import type { Widgets } from '../widgets/widgets.ts';
import type { Programs } from './programs.ts';

export function programKind(programs: Programs, widgets: Widgets): WindowKind<SceneProgram> {
  return {
    follow({ windows }) {
      programs.closeAllBut(windows);
    },

    surfacesOf({ id, width, height, fullScreen, attachment }, scene) {
      const shellWindow = programs.shellWindowOf(id);
      if (!shellWindow) return [];
      const widget = findWidget(scene, attachment?.widget);
      const stack = widget && widgets.ensure(widget).stack;
      const placement =
        attachment && stack
          ? {
              parent: stack.bottom.window.shellWindow,
              ...attachedPartsOf(attachment, widget, scene.screen),
              ...(attachment.page !== stack.top.window.shellWindow.token && { opacity: 0 }),
            }
          : { area: { x: 0, y: 0, width, height }, fullScreen };
      // An attached player that is seen follows its page frame by frame, so nothing waits for it.
      const isFollowing = attachment && shellWindow.placement.opacity > 0;
      const draw = ({ previousSize }: Drawing): Promise<void> | undefined =>
        isFollowing || sameSize(previousSize, shellWindow.pixelSize)
          ? undefined
          : programs.untilResized(id, previousSize);
      return [{ shellWindow, placement, hasKeys: id === focusOf(scene), draw }];
    },

    pidOf: ({ pid }) => pid,
  };
}
