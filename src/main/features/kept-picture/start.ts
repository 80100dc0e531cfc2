import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../../common/text.ts';
import { log } from '../../base/log.ts';
import type { Core } from '../../core/core.ts';
import type { KeptPage, Running } from '../../core/hooks.ts';
import type { Keeper } from './keeper.ts';

/** The rest of the feature is loaded only once some page has `keep_picture`. */
export function start(core: Core): Running {
  const { hooks, run, compositor } = core;
  const folder = join(run.data.path, 'kept-pictures');
  let keeper: Keeper | undefined;

  async function follow(): Promise<void> {
    const pages: KeptPage[] = run.data.isTemporary
      ? []
      : hooks.all('keptPages').flatMap((list) => list());
    if (pages.length > 0) keeper ??= new (await import('./keeper.ts')).Keeper(core, folder);
    if (keeper) {
      keeper.configure(pages);
      return;
    }
    if (compositor.cover === 'keptPicture') compositor.uncover();
    try {
      rmSync(folder, { recursive: true, force: true });
    } catch (error) {
      log(`The kept pictures cannot be removed: ${messageOf(error)}`);
    }
  }

  return {
    populate: follow,
    onReloaded: follow,
    showKeptPicture: (widget) => keeper?.show(widget) ?? false,
    problems: () => keeper?.blankPages.problems() ?? [],
    close: () => keeper?.stop(),
  };
}
