// The portal opens nothing itself: it asks middleware.c, through the page bridge.
const { mullion } = window;
const byId = (id) => document.getElementById(id);

const NEWS = {
  'checked-out': 'You are checked out, and this TV has forgotten you.',
  failed: 'That did not work. Please call the front desk.',
};
const greeting = byId('status').textContent;

/** Shows one of NEWS, or else the greeting. */
function show(news) {
  byId('status').textContent = NEWS[news] ?? greeting;
  byId('status').className = news;
}

for (const button of document.querySelectorAll('[data-app]')) {
  button.onclick = () => {
    show('');
    mullion.postMessage({ action: 'launch', app: button.dataset.app });
  };
}
byId('leave').onclick = () => byId('question').showModal();
byId('check-out').onclick = () => mullion.postMessage({ action: 'check-out' });
mullion.addEventListener('message', ({ data }) => {
  show(data);
  // The next guest is greeted.
  setTimeout(show, 5 * 60_000, '');
});

// The room's own setting, which outlasts every guest.
const { classList } = document.documentElement;
classList.toggle('night', localStorage.getItem('theme') === 'night');
byId('theme').onclick = () =>
  localStorage.setItem('theme', classList.toggle('night') ? 'night' : 'day');

function tick() {
  byId('clock').textContent = new Date().toLocaleTimeString('en-GB', { timeStyle: 'short' });
  setTimeout(tick, 60_000 - (Date.now() % 60_000));
}
tick();
