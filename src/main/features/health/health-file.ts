import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Health } from '../../../common/health.ts';
import type { Problem } from '../../../generated/api.ts';
import { StateFile } from '../../base/state-file.ts';

/** A file has one block however short it is. */
const BLOCK_BYTES = 4096;

const toText = (health: Health): string =>
  `${JSON.stringify({ code: 0, message: '', ...health })}\n`;

function problemsIn(text: string): Problem[] {
  try {
    return [...(JSON.parse(text) as Health).problems];
  } catch {
    return [];
  }
}

/** `health.json`, for the doctor, `mullion report` and the next main process. */
export class HealthFile {
  /** The problems that the last main process had when it ended. */
  readonly inherited: readonly Problem[];
  private readonly path: string;
  private readonly file: StateFile;

  constructor(runDir: string) {
    this.path = join(runDir, 'health.json');
    this.file = new StateFile(this.path);
    this.inherited = problemsIn(this.file.text);
  }

  write(health: Health): void {
    try {
      this.file.write(toText(health));
    } catch {
      this.overwrite(health);
    }
  }

  /** A full directory has no room for a new file, and the old one must not go on saying "healthy". */
  private overwrite({ healthy, problems }: Health): void {
    let text = toText({ healthy, problems });
    for (let count = problems.length - 1; Buffer.byteLength(text) > BLOCK_BYTES; count--)
      text = toText({ healthy, problems: problems.slice(0, count) });
    text += ' '.repeat(Math.max(0, Buffer.byteLength(this.file.text) - Buffer.byteLength(text)));
    try {
      writeFileSync(this.path, text, { flag: 'r+' });
      this.file.text = text;
    } catch {
      // The directory has gone, or has never had room for the file.
    }
  }
}
