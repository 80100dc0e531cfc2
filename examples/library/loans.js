import { books } from './books.js';
import { byId, saveVisitor, tileOf, visitor } from './shared.js';

function become(value) {
  saveVisitor(value);
  location.reload();
}

byId(visitor ? 'loans' : 'sign-in').hidden = false;
byId('card').focus();
byId('sign-in').onsubmit = (event) => {
  event.preventDefault();
  become({ card: byId('card').value, reserved: [] });
};
byId('sign-out').onclick = () => become(null);

if (visitor) {
  byId('shelf').append(
    tileOf(books[3], 'Due tomorrow', 'alert'),
    tileOf(books[9], 'Due in 9 days'),
    tileOf(books[6], 'Due in 16 days'),
    ...visitor.reserved.map((id) => tileOf(books[id], 'Reserved')),
  );
}
