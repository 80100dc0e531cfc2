import { EventEmitter } from 'node:events';
import type { DialogContent, DialogReply, DialogView } from '../../../common/built-in-pages.ts';
import type { KeyDefinition } from '../../core/input/keys.ts';
import { updateWidget } from '../../core/scene/edit.ts';
import { focusOf } from '../../core/scene/scene.ts';
import type { SceneStore } from '../../core/scene/store.ts';
import type { Widget } from '../../core/widgets/widget.ts';

export const CANCELLED: DialogReply = { accepted: false, text: '', password: '', mute: false };

/** The timeout of the erase dialog when `dialogs.timeout_ms` is 0, which cancels pages' dialogs. */
const OWN_TIMEOUT_MS = 60_000;
/** Each of a page's processes, and each of its requests, can have one dialog waiting. */
const MAX_WAITING = 16;

interface Dialog {
  view: DialogView;
  /** The page that has asked. A covered page's dialog shows too, since it may block the one on top. */
  page: Widget['page'];
  answer: (reply: DialogReply) => void;
  timer?: NodeJS.Timeout;
}

/** Each widget's dialogs. A widget shows one at a time, and each is answered exactly once. */
export class Dialogs extends EventEmitter<{ changed: [id: number] }> {
  private readonly queues = new Map<number, Dialog[]>();
  private lastSerial = 0;

  constructor(
    private readonly store: SceneStore,

    private readonly timeoutMs: number,
  ) {
    super();
  }

  shownIn(id: number): DialogView | undefined {
    return this.queues.get(id)?.[0]?.view;
  }

  /** `signal` cancels the dialog. */
  ask(
    { id, page }: Widget,
    content: DialogContent,
    canMute = false,
    signal?: AbortSignal,
  ): Promise<DialogReply> {
    const queue = this.queues.get(id) ?? [];
    const isUnattended = this.timeoutMs === 0 && content.kind !== 'erase';
    if (isUnattended || queue.length >= MAX_WAITING) return Promise.resolve(CANCELLED);
    this.queues.set(id, queue);
    return new Promise((answer) => {
      const view = { ...content, serial: ++this.lastSerial, canMute, deadline: 0 };
      if (queue.push({ view, page, answer }) === 1) this.showNext(id);
      signal?.addEventListener('abort', () => this.cancel(id, (one) => one.answer === answer));
    });
  }

  reply(id: number, serial: number, reply: DialogReply): void {
    if (this.shownIn(id)?.serial !== serial) return;
    const dialog = this.queues.get(id)?.shift();
    clearTimeout(dialog?.timer);
    this.showNext(id);
    dialog?.answer(reply);
  }

  /** Restarts the timeout of the widget's current dialog. */
  attend(id: number): void {
    const dialog = this.queues.get(id)?.[0];
    if (!dialog) return;
    const timeoutMs = this.timeoutMs || OWN_TIMEOUT_MS;
    clearTimeout(dialog.timer);
    dialog.view = { ...dialog.view, deadline: Date.now() + timeoutMs };
    dialog.timer = setTimeout(() => this.reply(id, dialog.view.serial, CANCELLED), timeoutMs);
    this.emit('changed', id);
  }

  /** The back key cancels the focused widget's dialog. */
  handleKey({ key }: KeyDefinition, isRepeat: boolean): Promise<void> | undefined {
    const id = focusOf(this.store.scene) ?? 0;
    const shown = this.shownIn(id);
    if (!shown || !['BrowserBack', 'GoBack', 'Escape'].includes(key)) return;
    if (!isRepeat) this.reply(id, shown.serial, CANCELLED);
    return Promise.resolve();
  }

  private showNext(id: number): void {
    const hasDialog = this.shownIn(id) !== undefined;
    if (hasDialog) this.attend(id);
    else this.queues.delete(id);
    this.store.changeIfOpen(id, (scene) => updateWidget(scene, id, { hasDialog }));
  }

  private cancel(id: number, isMeant: (dialog: Dialog) => boolean): void {
    const queue = this.queues.get(id) ?? [];
    const dialogs = queue.filter(isMeant);
    const isShown = queue[0] && isMeant(queue[0]);
    queue.splice(0, Infinity, ...queue.filter((dialog) => !isMeant(dialog)));
    if (isShown) this.showNext(id);
    for (const { timer, answer } of dialogs) {
      clearTimeout(timer);
      answer(CANCELLED);
    }
  }

  cancelWithPage({ id, page, window: { contents } }: Widget): void {
    const cancelAll = (): void => this.cancel(id, (dialog) => dialog.page === page);
    page.on('asked', cancelAll);
    contents
      .on('did-navigate', cancelAll)
      .on('render-process-gone', cancelAll)
      .on('destroyed', cancelAll);
  }
}
