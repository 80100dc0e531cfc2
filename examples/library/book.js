import { books } from './books.js';
import { byId, coverOf, parameters, saveVisitor, visitor } from './shared.js';

const book = books[parameters.get('id')] ?? books[0];

byId('cover').append(coverOf(book));
for (const field of ['subject', 'title', 'about', 'mark', 'year'])
  byId(field).textContent = book[field];
byId('copies').textContent = book.copies ? `${book.copies} on the shelf` : 'All on loan';

if (!visitor) byId('reserve').textContent = 'Sign in to reserve';
byId('reserve').onclick = () => {
  if (visitor) saveVisitor({ ...visitor, reserved: [...new Set([...visitor.reserved, book.id])] });
  location.href = 'loans.html';
};
