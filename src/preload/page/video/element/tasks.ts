// Runs each of a video's events in a task of its own, as Chromium does. So a page's promises settle
// between two events, and ours keep their order with those that Chromium still fires.

const tasks: (() => void)[] = [];
let channel: MessageChannel | undefined;

const runNext = (): void => tasks.shift()?.();

export function queueTask(task: () => void): void {
  tasks.push(task);
  // The scheduler is throttled in a hidden page, where a video may play on.
  if (!document.hidden) {
    void scheduler.postTask(runNext);
    return;
  }
  channel ??= new MessageChannel();
  channel.port1.onmessage = runNext;
  channel.port2.postMessage(undefined);
}
