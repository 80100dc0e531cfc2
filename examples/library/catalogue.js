import { books } from './books.js';
import { byId, element, parameters, tileOf } from './shared.js';

const query = parameters.get('query')?.trim() ?? '';
const words = query.toLowerCase().split(/\s+/);
const found = books.filter(({ title, subject }) =>
  words.every((word) => `${title} ${subject}`.toLowerCase().includes(word)),
);

byId('query').value = query;
if (query) {
  const count = found.length === 1 ? '1 book' : `${found.length || 'No'} books`;
  byId('found').textContent = `${count} for “${query}”`;
}
for (const subject of new Set(books.map((book) => book.subject)))
  byId('subjects').append(
    element('a', { className: 'button plain', href: `?query=${subject}` }, subject),
  );
for (const book of found)
  byId('shelf').append(
    book.copies ? tileOf(book, `Shelf ${book.mark}`) : tileOf(book, 'On loan', 'alert'),
  );
