// A view of each screen that has texts, with the size of its window at 720p.
import type { Catalogue } from '../../src/common/texts.ts';
import { KeyboardState } from '../../src/main/features/keyboard/keyboard-state.ts';
import { chooseLayouts } from '../../src/main/features/keyboard/layouts.ts';
import { DateState } from '../../src/main/features/pickers/date-state.ts';
import { keyboardRectangle } from '../../src/main/features/keyboard/scene.ts';

const SCREEN = { width: 1280, height: 720 };
const SIZES = {
  chrome: SCREEN,
  picker: SCREEN,
  notice: { width: 900, height: 160 },
  'cast-card': { width: 520, height: 200 },
  keyboard: keyboardRectangle({ screen: SCREEN, windows: [] }),
};
const NOTICES = 'link download app upload print popup pointer drag leave'.split(' ');
const host = 'www.example.com';

const BARS = {
  ...{ location: true, history: true, menu: true, unit: 1, rows: 1, side: 51, top: 22, height: 98 },
  ...{ url: `http://${host}/rooms`, security: 'insecure', canGoBack: true, zoom: 1 },
};
const chrome = (more: object) => ({ unit: 1, height: 720, bars: BARS, ...more });
const dialog = (kind: string, more = {}) =>
  chrome({
    dialog: { kind, host, message: '', text: '', serial: kind, deadline: 0, ...more },
  });
const ways = ['retry', 'back', 'home'];

function keyboard(language: string, field: object) {
  const layouts = chooseLayouts({ keyboard: { layouts: [], custom_layouts: {} } }, language);
  const state = new KeyboardState(layouts);
  state.startFor({ kind: 'text', ...field });
  return { ...state.view, edge: 'bottom' };
}

export function viewsIn({ language, direction }: Catalogue) {
  const date = (type: string) => ({
    ...new DateState({ type, isRequired: false }, language, 1_790_000_000_000, direction).view,
    label: '',
  });
  const rows = ['Tea', 'Coffee'].map((text) => ({ text, kind: 'option', isSelected: true }));
  const list = { is: 'list', isMultiple: true, rows, top: 0, highlight: 0, length: 2, ticked: 2 };
  const name = 'Room 12';
  const views = {
    chrome: [
      ...['unreachable', 'refused', 'crashed'].map((is) =>
        chrome({ error: { is, cause: 'HTTP 503 (busy)', willRetry: true, ways, chosen: 'retry' } }),
      ),
      dialog('prompt', { message: 'Your name, please?', canMute: true }),
      dialog('login', { isRetry: true }),
      dialog('erase'),
      ...['bad-address', 'erased', 'not-erased'].map((message) =>
        chrome({ bars: { ...BARS, message } }),
      ),
      chrome({ bars: { ...BARS, menu: false, home: true, progress: 0.6 } }),
    ],
    picker: [date('datetime-local'), date('week'), { ...list, buttons: ['done'], label: 'Drinks' }],
    notice: NOTICES.map((is) => ({ is, host: is === 'link' ? host : '', unit: 1 })),
    'cast-card': [
      { name },
      { name, source: '' },
      { name, source: 'Phone', pin: '12345678' },
      { name, source: '', question: 'open' },
    ],
    keyboard: [
      ...['go', 'search', 'send', 'done'].map((action) => keyboard(language, { action })),
      keyboard(language, { action: 'next', suggestions: [] }),
      keyboard(language, { action: 'send', kind: 'number' }),
    ],
  };
  const countdown = { is: 'countdown', seconds: 20, unit: 1 };
  return [
    ...Object.entries(views).flatMap(([page, all]) =>
      all.map((view) => ({ page, view, size: SIZES[page] })),
    ),
    { page: 'notice', view: countdown, size: SCREEN },
  ];
}
