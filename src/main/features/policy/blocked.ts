import type { WebContents } from 'electron';
import { withoutCredentials } from '../../../common/text.ts';
import { Throttle } from '../../../common/throttle.ts';
import type { EventHub } from '../../core/events/hub.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import type { Widgets } from '../../core/widgets/widgets.ts';

const PACE = { burst: 20, intervalMs: 500 };
/** A data: URL can be megabytes long. */
const MAX_URL_LENGTH = 2048;

/** `what` must be one of a few fixed words, never a page's text: each is a key in the throttle. */
export type ReportBlocked = (
  contents: WebContents | null | undefined,
  what: string,
  url: string,
) => void;

/** Publishes WIDGET_EV_BLOCKED, at a pace that no page can raise. */
export function createBlockedReporter(widgets: Widgets, events: EventHub): ReportBlocked {
  const throttles = new WeakMap<Widget, Throttle>();
  return (contents, what, url) => {
    const widget = contents && widgets.showing(contents);
    if (!widget) return;
    const throttle = throttles.get(widget) ?? new Throttle(PACE);
    throttles.set(widget, throttle);
    const run = (): void => {
      if (!widgets.showing(contents)) return;
      events.publishAbout(widget.id, 'WIDGET_EV_BLOCKED', {
        what,
        url: withoutCredentials(url).slice(0, MAX_URL_LENGTH),
      });
    };
    throttle.add(what, { run });
  };
}
