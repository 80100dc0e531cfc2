// What every page uses. A real catalogue would keep the visitor in a cookie, which a reset erases
// as it does localStorage.
export const byId = (id) => document.getElementById(id);
export const parameters = new URLSearchParams(location.search);

/** The card and the reservations of whoever is signed in, or null. */
export const visitor = JSON.parse(localStorage.getItem('visitor'));
export const saveVisitor = (value) => localStorage.setItem('visitor', JSON.stringify(value));

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function coverOf({ title, colour, pattern }) {
  const cover = element('div', { className: `cover ${pattern}` }, title);
  cover.style.backgroundColor = colour;
  return cover;
}

/** A book on a shelf, with a line about it. */
export const tileOf = (book, note, className = '') =>
  element(
    'a',
    { href: `book.html?id=${book.id}` },
    coverOf(book),
    element('p', { className }, note),
  );

if (visitor) {
  byId('account').textContent = `My loans · card …${visitor.card.slice(-4)}`;
  byId('account').classList.add('signed-in');
}
