import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { clipboard } from 'electron';
import { Ipc } from '../../../common/ipc.ts';
import { endsWithin, endsWithinSteps } from '../../../common/waiting.ts';
import type { EventDetails } from '../../../generated/api.ts';
import { tellFramesAndWait } from '../../platform/electron/frames.ts';
import type { EventHub } from '../events/hub.ts';
import { updateWidget } from '../scene/edit.ts';
import { getWidget } from '../scene/scene.ts';
import type { SceneStore } from '../scene/store.ts';
import type { Config } from '../settings.ts';
import type { Supervision } from '../state/supervisor.ts';
import type { Widget } from '../widgets/widget.ts';
import type { Widgets } from '../widgets/widgets.ts';
import type { Profile } from './profile.ts';
import type { Profiles } from './profiles.ts';

interface Dependencies {
  widgets: Widgets;
  profiles: Profiles;
  store: SceneStore;
  events: EventHub;
  config: Config;
  supervisor: Supervision;
}

type Cause = EventDetails['SYSTEM_EV_PROFILE_RESET']['cause'];

/** Chromium gives a document that is being left half of this time for its last scripts. */
const LEAVING_MS = 1000;

/** Resolves when each document has got the ERASED message, or is late. */
async function notifyDocuments({ window: { contents } }: Widget): Promise<void> {
  if (contents.isCrashed() || contents.getURL() === '') return;
  await endsWithin(tellFramesAndWait(contents, Ipc.ERASED), LEAVING_MS);
}

/** Erases what pages store, so that no page can put it back as it leaves. */
export class PageStorage extends EventEmitter<{
  resetting: [profile: string];
  /** Comes before and after an erase. Without a name, that is of every profile. */
  erasing: [profile?: string];
}> {
  constructor(private readonly core: Dependencies) {
    super();
    core.widgets.on('opened', ({ page, window: { contents }, profile: name }) => {
      const profile = core.profiles.find(name);
      if (!profile) return;
      if (profile.resetting) page.holdLoadsUntil(profile.resetting);
      const noteLeaving = (): void => {
        profile.leftAt = performance.now();
      };
      page.once('reached', () => page.on('reached', noteLeaving));
      contents.on('destroyed', noteLeaving);
      contents.on('did-frame-navigate', (_event, _url, _status, _text, _isMain, renderer) => {
        profile.noteRenderer(renderer);
      });
    });
  }

  /** Without a name, it erases every profile. Open pages stay, with what their scripts hold. */
  async erase(name?: string): Promise<void> {
    const { profiles } = this.core;
    await profiles.removeUnused(name);
    this.emit('erasing', name);
    const open = name === undefined ? profiles.all() : (profiles.find(name) ?? []);
    await Promise.all([open].flat().map((profile) => this.eraseOpen(profile)));
    this.emit('erasing', name);
  }

  /** Ends every page first, and then opens each widget's home: a URL can hold a login too. */
  async reset(name: string, cause: Cause): Promise<void> {
    const { profiles, events, supervisor } = this.core;
    await profiles.removeUnused(name);
    this.emit('resetting', name);
    const profile = profiles.find(name);
    const widgets = this.widgetsOf(profile);
    const open = widgets.map(({ window }) => window.contents).filter((one) => !one.isDestroyed());
    const erased = profile?.reset(Promise.all(open.map((one) => once(one, 'destroyed'))));
    for (const widget of widgets) if (!widget.page.isPopup) this.goHome(widget, cause);
    void this.endsInTime(profile?.resetting).then((hasEnded) => {
      if (!hasEnded) supervisor.restart(`Erasing the profile ${name} has hung`, 'browser');
    });
    // Weston keeps a copy of the clipboard, and would bring that back in place of none.
    await Promise.all([erased, clipboard.writeText('')]);
    events.publish('SYSTEM_EV_PROFILE_RESET', name, { profile: name, cause });
  }

  /**
   * Chromium never ends an erase after a process has died in the middle of writing to Cache Storage.
   * Only a new browser can then do it.
   */
  private async endsInTime(erase?: Promise<unknown>): Promise<boolean> {
    return !erase || endsWithinSteps(erase, this.core.config.recovery.browser_hang_ms / 2);
  }

  private widgetsOf(profile: Profile | undefined): Widget[] {
    const { widgets, profiles } = this.core;
    return widgets.all().filter((widget) => profiles.find(widget.profile) === profile && profile);
  }

  private goHome(widget: Widget, cause: Cause): void {
    const { widgets, store } = this.core;
    const { id, page } = widget;
    // The bars may hold typed text. A viewer who has asked for the reset is told there how it went.
    const keepsBars = cause === 'viewer';
    if (!keepsBars)
      widgets.chrome()?.closeAllBut(store.scene.windows.filter((other) => other.id !== id));
    widgets.reopen(widget, page.home, Promise.resolve());
    store.changeIfOpen(id, (scene) => {
      const { homeZoom: zoom, barsHaveKeys } = getWidget(scene, id);
      return updateWidget(scene, id, { zoom, barsHaveKeys: keepsBars && barsHaveKeys });
    });
  }

  private async eraseOpen(profile: Profile): Promise<void> {
    await this.notifyAll(profile);
    // A document that was left just before got no ERASED message, and may still be writing.
    await sleep(Math.max(0, profile.leftAt + LEAVING_MS - performance.now()));
    const cleared = profile.clear();
    if (!(await this.endsInTime(cleared)))
      throw new Error('Chromium has not finished in time, and resetProfile would mend that');
    await cleared;
    // A document that has loaded meanwhile may have read the old data.
    await Promise.all([this.notifyAll(profile), profile.flusher.flush()]);
  }

  private async notifyAll(profile: Profile): Promise<void> {
    const widgets = this.widgetsOf(profile);
    for (const { page } of widgets) page.eraseHistory();
    await Promise.all(widgets.map(notifyDocuments));
  }
}
