// What the wall's buttons do to each box.
import { Code } from '../../../common/codes.ts';
import { messageOf } from '../../../common/text.ts';
import {
  ACTION_CALLS,
  type ActionName,
  type ActionRequest,
  type ActionResult,
} from '../../../common/wall-messages.ts';
import type { Box, BoxTable } from '../box-table.ts';
import type { FleetCaller } from '../caller.ts';
import { allows } from '../describe.ts';
import type { BoxReply } from '../read-reply.ts';
import { isObject } from '../read-status.ts';

/** The widget that the wall opens over whatever a box shows. */
const WIDGET = 'fleet-wall';
const MAX_PROFILES = 8;

class NotDone extends Error {
  constructor(
    readonly outcome: ActionResult['others'][number]['outcome'],
    reason: string,
  ) {
    super(reason);
  }
}

interface Target {
  box: Box;
  argument: string;
  /** It throws unless the box answers with a code of 0 or more. */
  call: (name: string, request?: object) => Promise<BoxReply>;
}

const widgetsOf = ({ status }: Box) =>
  status.online ? status.shown.filter(({ kind }) => kind === 'widget') : [];

async function sceneWidgets(call: Target['call']) {
  const { windows } = await call('getScene');
  return [windows]
    .flat()
    .filter(isObject)
    .filter(({ kind }) => kind === 'widget');
}

const ACTIONS: Record<Exclude<ActionName, 'forget'>, (target: Target) => Promise<unknown>> = {
  reload({ box, call }) {
    if (widgetsOf(box).length === 0) throw new NotDone('skipped', 'It shows no page.');
    return Promise.all(widgetsOf(box).map(({ id }) => call('reload', { id })));
  },
  async openUrl({ call, argument }) {
    const open = () =>
      call('newWidgetFullScreen', { url: argument, name: WIDGET, background: 'white' });
    const { code, id } = await open();
    if (code !== Code.INF_IGNORED) return;
    // The one that is open may be covered by now.
    await call('deleteWidget', { id });
    await open();
  },
  async closeUrl({ box, call }) {
    // The status has only what can be seen.
    const known = allows(box, 'getScene') ? await sceneWidgets(call) : widgetsOf(box);
    const widget = known.find(({ name }) => name === WIDGET);
    if (!widget) throw new NotDone('skipped', 'It shows no URL that the wall has opened.');
    return call('deleteWidget', { id: widget.id });
  },
  openApp: ({ call, argument }) => call('launchApp', { name: argument }),
  screenOn: ({ call }) => call('setScreenPower', { on: true }),
  screenOff: ({ call }) => call('setScreenPower', { on: false }),
  mute: ({ call }) => call('setMuted', { muted: true }),
  unmute: ({ call }) => call('setMuted', { muted: false }),
  async reset({ call }) {
    const widgets = (await sceneWidgets(call)).filter(({ visible }) => visible);
    const profiles = [...new Set(widgets.map(({ profile }) => profile))].slice(0, MAX_PROFILES);
    if (profiles.length === 0) throw new NotDone('skipped', 'It shows no page.');
    for (const profile of profiles) await call('resetProfile', { profile });
  },
};

export async function act(
  table: Pick<BoxTable, 'get' | 'forget'>,
  caller: Pick<FleetCaller, 'callBox'>,
  { action, ids, argument }: ActionRequest,
): Promise<ActionResult> {
  async function actOn(id: string): Promise<unknown> {
    const box = table.get(id);
    if (!box) throw new NotDone('skipped', 'The broker has no status of it.');
    if (action === 'forget') {
      if (box.status.online) throw new NotDone('skipped', 'It is online.');
      return table.forget(id);
    }
    if (!box.status.online) throw new NotDone('skipped', 'It is offline.');
    const lacking = ACTION_CALLS[action].filter((name) => !allows(box, name));
    if (lacking.length > 0)
      throw new NotDone('skipped', `Its fleet.calls does not allow ${lacking.join(' or ')}.`);
    const call: Target['call'] = async (name, request = {}) => {
      const reply = await caller.callBox(id, { name, body: JSON.stringify(request) });
      if (!reply) throw new NotDone('silent', 'It has not answered, but may have done it.');
      if (reply.code < 0) throw new NotDone('failed', reply.message || `It gave ${reply.code}.`);
      return reply;
    };
    return ACTIONS[action]({ box, argument, call });
  }

  let done = 0;
  const others = new Map<string, ActionResult['others'][number]>();
  const note = (id: string, error: unknown): void => {
    const [outcome, reason] = [
      error instanceof NotDone ? error.outcome : 'failed',
      messageOf(error),
    ] as const;
    const alike = others.get(outcome + reason) ?? { outcome, reason, ids: [] };
    others.set(outcome + reason, alike);
    alike.ids.push(id);
  };
  await Promise.all(
    [...new Set(ids)].map((id) =>
      actOn(id).then(
        () => done++,
        (error: unknown) => note(id, error),
      ),
    ),
  );
  for (const one of others.values()) one.ids.sort();
  return {
    done,
    others: [...others.values()].sort((one, other) => other.ids.length - one.ids.length),
  };
}
