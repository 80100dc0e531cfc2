import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';

/** A text in the runtime directory that stays whole through a kill or a full disk. */
export class StateFile {
  /** Empty until something has been written. */
  text = '';

  constructor(private readonly path: string) {
    try {
      this.text = readFileSync(path, 'utf8');
    } catch {
      // No earlier main process has written the file.
    }
  }

  /** If this throws, the file still holds the previous text. */
  write(text: string): void {
    if (text === this.text) return;
    const draft = `${this.path}.new`;
    try {
      writeFileSync(draft, text, { mode: 0o600 });
    } catch (error) {
      rmSync(draft, { force: true });
      throw error;
    }
    renameSync(draft, this.path);
    this.text = text;
  }

  remove(): void {
    rmSync(this.path, { force: true });
  }
}
