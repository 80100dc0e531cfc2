import { EventEmitter } from 'node:events';
import { ENGLISH } from '../../../common/catalogues.ts';
import { translator, type Translate } from '../../../common/texts.ts';
import { NO_THEME } from '../../../common/theme.ts';

/** The language and the theme of all that Mullion itself shows. */
export class Appearance extends EventEmitter<{ changed: [] }> {
  /** The viewer's language tag, which the catalogue may not have. Empty if none was given. */
  language = '';
  /** Whether that is another language than the configuration's. */
  isChosenByCall = false;
  catalogue = ENGLISH;
  theme = NO_THEME;

  constructor() {
    super();
    // Each built-in page listens.
    this.setMaxListeners(0);
  }

  get translate(): Translate {
    return translator(this.catalogue);
  }

  set(next: Pick<Appearance, 'language' | 'isChosenByCall' | 'catalogue' | 'theme'>): void {
    Object.assign(this, next);
    this.emit('changed');
  }
}
