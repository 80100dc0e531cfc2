// A stand-in for a streaming service. It has a sign-in for the check-out to erase, and no video.
const byId = (id) => document.getElementById(id);

const FILMS = [
  ['Low Tide', '#1f6f8b', 'Drama · 1 h 52 min', 'The sea goes out one morning, and stays out.'],
  [
    'Red Dunes',
    '#b5482f',
    'Adventure · 2 h 4 min',
    'Two rally crews are left with one map and one working car.',
  ],
  [
    'Far Orbit',
    '#4a3f94',
    'Science fiction · 1 h 47 min',
    'A repair crew picks up its own call for help.',
  ],
  [
    'Old Forest',
    '#2f7047',
    'Documentary · 1 h 28 min',
    'A year among trees that were old when the first road came.',
  ],
  [
    'Last Orders',
    '#96306a',
    'Comedy · 1 h 36 min',
    'A village buys its only inn, and everybody is the boss.',
  ],
];

for (const [title, colour, facts, story] of FILMS) {
  const poster = document.createElement('button');
  poster.textContent = title;
  poster.style.backgroundColor = colour;
  poster.onfocus = () => {
    byId('title').textContent = title;
    byId('about').textContent = `${facts}\n${story}`;
  };
  byId('films').append(poster);
}

function show() {
  const account = localStorage.getItem('account');
  byId('sign-in').hidden = Boolean(account);
  byId('account').hidden = byId('chosen').hidden = byId('films').inert = !account;
  byId('account').textContent = `Sign out ${account}`;
  (account ? byId('films').firstChild : byId('email')).focus();
}

byId('sign-in').onsubmit = (event) => {
  event.preventDefault();
  localStorage.setItem('account', byId('email').value);
  event.target.reset();
  show();
};
byId('account').onclick = () => {
  localStorage.removeItem('account');
  show();
};
show();
