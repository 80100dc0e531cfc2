// The calls that concern what a widget shows.
import { Code, MullionError } from '../../../common/codes.ts';
import type { Reply } from '../../../generated/api.ts';
import { normalizeUrl } from '../../base/url.ts';
import { ignored, type Handlers } from '../api/handlers.ts';
import type { Core } from '../core.ts';
import { checkRange } from '../scene/checks.ts';
import { updateWidget } from '../scene/edit.ts';
import { evaluate } from '../widgets/evaluate.ts';

const MAX_EVALUATION_MS = 600_000;

export function pageCalls({ config, store, widgets, freezer }: Core) {
  function go(id: number, offset: -1 | 1): Reply | undefined {
    if (widgets.get(id).page.go(offset)) return;
    return ignored(`id ${id} has no ${offset < 0 ? 'earlier' : 'later'} page in its history.`);
  }

  return {
    setURL({ id, url: typed }) {
      const widget = widgets.get(id);
      const url = normalizeUrl(typed, config.limits.url_bytes);
      widget.stack.bottom.page.home = url;
      widgets.loadInBottom(widget, url);
      return store.change((scene) => updateWidget(scene, id, { url }));
    },

    isLoaded({ id }) {
      const { status: state, isUnloaded } = widgets.get(id).page;
      if (state.is === 'failed') {
        const what = isUnloaded ? 'hibernates' : 'failed';
        throw new MullionError(Code.ERR_SYSTEM_ERROR, `The page ${what}: ${state.cause}.`);
      }
      if (state.is === 'loaded') return;
      return { code: Code.INF_NOT_FINALIZED, message: 'The page is still loading.' };
    },

    reload({ id }) {
      widgets.get(id).page.reload();
    },

    goBack: ({ id }) => go(id, -1),

    goForward: ({ id }) => go(id, 1),

    evaluate({ id, script, timeoutMs = config.widgets.evaluate_timeout_ms }, { release }) {
      const widget = widgets.get(id);
      checkRange('timeout_ms', timeoutMs, [1, MAX_EVALUATION_MS]);
      const maxBytes = config.limits.waiting_reply_bytes;
      return freezer.whileThawed(widget, async () => {
        const { started, json } = evaluate(widget.window.devTools, script, timeoutMs, maxBytes);
        void started.then(release);
        return { json: await json };
      });
    },
  } satisfies Partial<Handlers>;
}
