import type { CallName, ReplyOf, RequestOf } from '../../common/calls.ts';
import { Code } from '../../common/codes.ts';
import type { Reply } from '../../generated/api.ts';
import type { Compositor } from '../compositor/compositor.ts';
import type { Config } from '../config/schema.ts';
import type { EventHub } from '../events/hub.ts';
import type { Cursor } from '../input/cursor.ts';
import type { MemoryKeeper } from '../memory/keeper.ts';
import type { CastCard } from '../miracast/card.ts';
import type { Miracast } from '../miracast/miracast.ts';
import type { Remote } from '../remote/assemble.ts';
import type { Caller } from '../rpc/server.ts';
import type { SceneStore } from '../scene/store.ts';
import type { Animations } from '../stage/animations.ts';
import type { Eraser } from '../storage/erase.ts';
import type { Videos } from '../video/videos.ts';
import type { Bridge } from '../widgets/bridge.ts';
import type { Freezer } from '../widgets/freezer.ts';
import type { Widgets } from '../widgets/widgets.ts';

export interface Services extends Remote {
  config: Config;
  store: SceneStore;
  compositor: Compositor;
  widgets: Widgets;
  cursor: Cursor;
  eraser: Eraser;
  events: EventHub;
  bridge: Bridge;
  videos: Videos;
  animations: Animations;
  freezer: Freezer;
  memory: MemoryKeeper;
  miracast: Miracast;
  castCard: CastCard;
  /** Injected input puts off INPUT_EV_IDLE. */
  noteInput: () => void;
}

type Outputs<Name extends CallName> = Omit<ReplyOf<Name>, keyof Reply>;

/** A call without outputs gives nothing for success, or a reply with a positive code. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- so that Promise<void> fits
type Status = Reply | void;

type Result<Name extends CallName> = keyof Outputs<Name> extends never ? Status : Outputs<Name>;

/**
 * Gets a request that has all its required arguments, and fails by throwing a MullionError. The
 * client's next call waits for the result, unless the handler calls `release` first.
 */
export type Handlers = {
  [Name in CallName]: (
    request: RequestOf<Name>,
    caller: Caller,
  ) => Result<Name> | Promise<Result<Name>>;
};

export const ignored = (message: string): Reply => ({ code: Code.INF_IGNORED, message });
