// Electron can do nothing with a frame that has crashed, and the DevTools protocol's Page.navigate
// would add to the history and hide from the server who asks. So the frame's parent acts on it, in
// a world that the page cannot reach.
import type { DevTools } from '../../../platform/electron/devtools.ts';
import type { FrameTarget } from '../../../platform/electron/frame-targets.ts';

const WORLD = 'mullion-frames';

/**
 * Runs on the frame's element, and gives false in the world of another document. Setting `src` would
 * add to the history, but not for an <embed>, which has no window.
 */
const RELOAD = `function (url, askedUrl) {
  if (this.ownerDocument !== document) return false;
  const source = this.src ?? this.data;
  if (this.contentWindow) this.contentWindow.location.replace(url && askedUrl !== source ? url : source);
  else this.src = source;
  return true;
}`;

interface FrameTree {
  frame: { id: string };
  childFrames?: FrameTree[];
}

const idsIn = ({ frame, childFrames = [] }: FrameTree): string[] => [
  frame.id,
  ...childFrames.flatMap(idsIn),
];

/**
 * Loads `url` with GET, in place of the frame's entry in the history, or `askedUrl` if the element
 * has that as its source. Resolves to false if the element was not found.
 */
export async function reloadFrame(
  devTools: DevTools,
  { id, parentSession }: FrameTarget,
  { url, askedUrl }: { url: string; askedUrl?: string },
): Promise<boolean> {
  // Any of these fails if the page removes a frame meanwhile.
  async function ask<Result>(method: string, parameters: object = {}): Promise<Result | undefined> {
    try {
      return await devTools.sendUnlogged<Result>(method, parameters, parentSession);
    } catch {
      return undefined;
    }
  }

  const owner = await ask<{ backendNodeId: number }>('DOM.getFrameOwner', { frameId: id });
  const tree = owner && (await ask<{ frameTree: FrameTree }>('Page.getFrameTree'));
  // The protocol does not say which of the session's frames holds the element.
  for (const frameId of tree ? idsIn(tree.frameTree) : []) {
    const world = await ask<object>('Page.createIsolatedWorld', { frameId, worldName: WORLD });
    const element =
      world &&
      (await ask<{ object: { objectId?: string } }>('DOM.resolveNode', {
        backendNodeId: owner?.backendNodeId,
        ...world,
      }));
    const objectId = element?.object.objectId;
    if (!objectId) continue;
    const answer = await ask<{ result: { value?: unknown } }>('Runtime.callFunctionOn', {
      objectId,
      functionDeclaration: RELOAD,
      arguments: [{ value: url }, { value: askedUrl }],
    });
    void ask('Runtime.releaseObject', { objectId });
    if (answer?.result.value === true) return true;
  }
  return false;
}
