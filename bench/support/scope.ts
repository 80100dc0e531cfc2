import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { messageOf } from '../../src/common/text.ts';
import { Sequence } from '../../src/common/waiting.ts';

/** Owns what a measure starts, so that it is stopped however the measure ends. */
export class Scope {
  private readonly cleanUps: (() => unknown)[] = [];
  private readonly releases = new Sequence();

  /** Call it with no `await` since the thing was made, or a signal may come in between. */
  defer(cleanUp: () => unknown): void {
    this.cleanUps.push(cleanUp);
  }

  /** In memory, as XDG_RUNTIME_DIR is on a box. */
  runtimeDirectory(): string {
    return this.temporaryFolder('/dev/shm');
  }

  temporaryFolder(parent = tmpdir()): string {
    const folder = mkdtempSync(join(parent, 'mullion-bench-'));
    this.defer(() => {
      rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    });
    return folder;
  }

  /** What the work starts in the scope that it is given is stopped when it ends. */
  async inner<Result>(work: (scope: Scope) => Promise<Result>): Promise<Result> {
    const scope = new Scope();
    this.defer(() => scope.release());
    try {
      return await work(scope);
    } finally {
      await scope.release();
    }
  }

  /** Last in, first out, including what is deferred meanwhile. */
  release(): Promise<void> {
    return this.releases.run(async () => {
      for (let step = this.cleanUps.pop(); step; step = this.cleanUps.pop()) {
        try {
          await step();
        } catch (error) {
          console.error(`bench: a clean-up failed: ${messageOf(error)}`);
        }
      }
    });
  }
}
