// Builds the portal from the catalogue, and draws a state. It knows nothing of keys or the mouse.
window.view = (() => {
  const { artwork, programmes } = window;
  const byId = (id) => document.getElementById(id);

  function addOption(list, className, name, art) {
    const option = Object.assign(document.createElement('div'), { className, role: 'option' });
    if (art) option.innerHTML = artwork(art);
    option.append(Object.assign(document.createElement('span'), { textContent: name }));
    return byId(list).appendChild(option);
  }

  function fill(element, programme) {
    for (const field of element.querySelectorAll('[data-field]')) {
      field.textContent = programme[field.dataset.field];
    }
  }

  const sections = [...new Set(programmes.map(({ section }) => section))];
  const started = programmes.filter(({ watched }) => watched);
  const options = {
    menu: sections.map((section) => addOption('menu', 'pill', section)),
    ring: programmes.map(({ title, art }, index) => {
      const card = addOption('ring', 'card', title, art);
      card.style.setProperty('--index', index);
      return card;
    }),
    shelf: started.map(({ title, art, watched }) => {
      const tile = addOption('shelf', 'tile', title, art);
      tile.style.setProperty('--watched', `${watched}%`);
      return tile;
    }),
    actions: [...byId('actions').children],
  };
  byId('ring').style.setProperty('--count', programmes.length);

  /** The signed number of steps from one card to another, the short way round. */
  function stepsBetween(from, to) {
    const { length } = programmes;
    return to - from - length * Math.round((to - from) / length);
  }

  // It counts on past a full circle, so that the ring never spins back to wrap around.
  let turn = 0;

  function drawHome(front) {
    turn += stepsBetween(turn, front);
    byId('ring').style.setProperty('--turn', turn);
    options.ring.forEach((card, index) => {
      card.dataset.distance = Math.abs(stepsBetween(front, index));
    });
    options.menu.forEach((item, index) => {
      item.ariaCurrent = sections[index] === programmes[front].section;
    });
    fill(byId('caption'), programmes[front]);
  }

  let pictured;

  function drawDetails(programme, isSaved) {
    if (pictured !== programme) byId('details-art').innerHTML = artwork(programme.art);
    pictured = programme;
    fill(byId('details'), programme);
    byId('save').textContent = isSaved ? '✓ In my list' : '+ Add to my list';
  }

  function draw({ row, at, opened, saved }) {
    byId('home').hidden = Boolean(opened);
    byId('details').hidden = !opened;
    if (opened) drawDetails(opened, saved.has(opened));
    else drawHome(at.ring);
    // Exactly one option on the page is selected: the one that OK acts on.
    for (const option of Object.values(options).flat()) {
      option.ariaSelected = option === options[row][at[row]];
    }
  }

  return { sections, started, options, draw };
})();
