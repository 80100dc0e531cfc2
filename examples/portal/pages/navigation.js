// What the remote control and the mouse do.
(() => {
  const { programmes, view } = window;
  const HOME_ROWS = ['menu', 'ring', 'shelf'];

  const state = {
    row: 'ring',
    /** Each row remembers its place. */
    at: { menu: 0, ring: 0, shelf: 0, actions: 0 },
    /** The programme whose details are shown, and the row to return to. */
    opened: undefined,
    openedFrom: undefined,
    saved: new Set(),
  };

  const clamp = (index, { length }) => Math.max(0, Math.min(index, length - 1));

  /** The menu and the ring follow each other. */
  function select(row, index) {
    const { at } = state;
    if (row === 'menu' && index !== at.menu) {
      at.ring = programmes.findIndex(({ section }) => section === view.sections[index]);
    }
    if (row === 'ring') at.menu = view.sections.indexOf(programmes[index].section);
    state.row = row;
    at[row] = index;
  }

  function moveAlong(step, row = state.row) {
    const options = view.options[row];
    const index = state.at[row] + step;
    select(row, row === 'ring' ? (index + options.length) % options.length : clamp(index, options));
  }

  function moveAcross(step) {
    if (!state.opened) state.row = HOME_ROWS[clamp(HOME_ROWS.indexOf(state.row) + step, HOME_ROWS)];
  }

  function open(programme) {
    state.opened = programme;
    state.openedFrom = state.row;
    select('actions', 0);
  }

  function back() {
    state.row = state.opened ? state.openedFrom : 'ring';
    state.opened = undefined;
  }

  function confirm() {
    const { row, at, opened, saved } = state;
    if (row === 'menu') state.row = 'ring';
    else if (row === 'ring') open(programmes[at.ring]);
    else if (row === 'shelf') open(view.started[at.shelf]);
    else if (view.options.actions[at.actions].id === 'close') back();
    else if (!saved.delete(opened)) saved.add(opened);
  }

  const KEYS = {
    ArrowLeft: () => moveAlong(-1),
    ArrowRight: () => moveAlong(1),
    ArrowUp: () => moveAcross(-1),
    ArrowDown: () => moveAcross(1),
    Enter: confirm,
    BrowserBack: back,
    Escape: back,
    Backspace: back,
  };

  function on(target, type, handle) {
    target.addEventListener(type, (event) => {
      handle(event);
      view.draw(state);
    });
  }

  on(window, 'keydown', (event) => {
    // Remotes differ in what they call back, but agree on HbbTV's number for it.
    const action = event.keyCode === 461 ? back : KEYS[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  });

  on(window, 'wheel', ({ deltaX, deltaY }) => {
    if (!state.opened) moveAlong(Math.sign(deltaY || deltaX), 'ring');
  });

  for (const [row, options] of Object.entries(view.options)) {
    options.forEach((option, index) => {
      // Only a click turns the ring: on hover, the cards would run from the cursor.
      const wouldTurn = () => (row === 'ring' || row === 'menu') && index !== state.at[row];
      on(option, 'mousemove', () => {
        if (!wouldTurn()) select(row, index);
      });
      on(option, 'click', () => {
        const onlyTurns = wouldTurn();
        select(row, index);
        if (!onlyTurns) confirm();
      });
    });
  }

  view.draw(state);
})();
