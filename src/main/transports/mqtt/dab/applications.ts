// DAB's applications are the apps of the configuration.
import * as z from 'zod';
import { quote } from '../../../../common/text.ts';
import type { MakeCall } from '../../../core/api/own-calls.ts';
import type { Core } from '../../../core/core.ts';
import { findNamed, findWindow, focusOf, type Scene } from '../../../core/scene/scene.ts';
import { isInSight } from '../../../core/scene/sight.ts';
import type { LoadState } from '../../../core/widgets/load-state.ts';
import { DabError, taking, type Operations } from './operation.ts';

/** A test's next step needs the page, but a launch must not wait for a slow server for ever. */
export const LOAD_WAIT_MS = 5000;
const POLL_MS = 20;
const NO_SUCH_CONTENT = [400, 404, 410];

export function findApp({ hooks }: Core, appId: string): { name: string; url: string } {
  const apps = hooks.apps();
  const app =
    apps.find(({ name }) => name === appId) ??
    apps.find(({ name }) => name.toLowerCase() === appId.toLowerCase());
  if (app) return app;
  const names = apps.map(({ name }) => name).join(', ') || 'none';
  throw new DabError(400, `appId ${quote(appId)} is no app of this box; it has ${names}.`);
}

/** Turning the screen off moves no app to the background. */
function stateOf(scene: Scene, name: string): 'STOPPED' | 'FOREGROUND' | 'BACKGROUND' {
  const widget = findNamed(scene, name);
  if (!widget) return 'STOPPED';
  const lit = { ...scene, display: { ...scene.display, isOn: true } };
  return isInSight(lit, widget.id) ? 'FOREGROUND' : 'BACKGROUND';
}

/** From a parameter such as `v%3D12` to a part of a query, such as `v=12`. */
function toQueryPart(parameter: string): string {
  try {
    const [name = '', ...value] = decodeURIComponent(parameter).split('=');
    const parts = value.length > 0 ? [name, value.join('=')] : [name];
    return parts.map(encodeURIComponent).join('=');
  } catch {
    throw new DabError(400, `The parameter ${quote(parameter)} is not URL-encoded UTF-8.`);
  }
}

export function withParameters(home: string, parameters: readonly string[]): string {
  const url = new URL(home);
  // The query of a data: URL is a part of its document.
  const part = url.protocol === 'data:' ? 'hash' : 'search';
  url[part] = [url[part].slice(1), ...parameters.map(toQueryPart)].filter(Boolean).join('&');
  return url.href;
}

export function applicationOperations(core: Core, call: MakeCall): Operations {
  const { store, widgets, hooks } = core;

  async function untilLoaded(id: number): Promise<LoadState | undefined> {
    const state = () => widgets.find(id)?.page.status;
    for (let waited = 0; waited < LOAD_WAIT_MS && state()?.is === 'loading'; waited += POLL_MS)
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    return state();
  }

  async function launch(appId: string, parameters: string[]): Promise<LoadState | undefined> {
    const { name, url: home } = findApp(core, appId);
    const url = parameters.length > 0 ? withParameters(home, parameters) : undefined;
    const loaded = await untilLoaded((await call('launchApp', { name, url })).id);
    if (stateOf(store.scene, name) === 'FOREGROUND') return loaded;
    throw new DabError(
      500,
      `${name} was launched, but is covered, off the screen or closed again.`,
    );
  }

  async function undoLaunch(name: string, before: Scene): Promise<void> {
    const [was, focus] = [findNamed(before, name), focusOf(before)];
    const { id } = await call('launchApp', { name, url: was?.url });
    if (was) await call('setVisibility', { id, visible: was.visible });
    else await call('deleteWidget', { id });
    if (focus !== undefined && findWindow(store.scene, focus))
      await call('setFocus', { id: focus });
    await untilLoaded(id);
  }

  const [appId, parameters] = [z.string(), z.array(z.string()).default([])];
  const withContent = { appId, contentId: z.string().min(1, 'must not be empty'), parameters };
  return {
    'applications/list': () => ({
      applications: hooks.apps().map(({ name }) => ({ appId: name, friendlyName: name })),
    }),

    'applications/launch': taking({ appId, parameters }, async (request) => {
      await launch(request.appId, request.parameters);
    }),

    'applications/launch-with-content': taking(withContent, async (request) => {
      const [{ name }, before] = [findApp(core, request.appId), store.scene];
      // Half of a surrogate pair cannot be encoded.
      const content = encodeURIComponent(`contentId=${Buffer.from(request.contentId).toString()}`);
      const loaded = await launch(name, [content, ...request.parameters]);
      if (loaded?.is !== 'failed' || !NO_SUCH_CONTENT.includes(loaded.status ?? 0)) return;
      await undoLaunch(name, before);
      throw new DabError(400, `${name} has no ${quote(request.contentId)}: ${loaded.cause}.`);
    }),

    'applications/get-state': taking({ appId }, (request) => ({
      state: stateOf(store.scene, findApp(core, request.appId).name),
    })),

    'applications/exit': taking({ appId, background: z.boolean().optional() }, async (request) => {
      const { name } = findApp(core, request.appId);
      const { id } = findNamed(store.scene, name) ?? {};
      if (id !== undefined && request.background)
        await call('setVisibility', { id, visible: false });
      else if (id !== undefined) await call('deleteWidget', { id });
      return { state: stateOf(store.scene, name) };
    }),
  };
}
