// Builds its shelves by script, as portals do.
const NAMES = ['Night Ferry', 'Far Orbit', 'Polar Lights', 'Salt and Ochre', 'A Year in Pines'];

function tile(number) {
  const hue = number * 47;
  return `<figure>
    <svg viewBox="0 0 16 9" style="background: linear-gradient(hsl(${hue}, 70%, 60%), hsl(${hue + 60}, 60%, 30%))">
      <circle cx="${3 + (number % 10)}" cy="3" r="1.4" fill="#ffeccc" />
      <path d="M0 9V7l4-3 3 2 4-3 5 4v2z" fill="hsl(${hue}, 40%, 18%)" />
    </svg>
    <figcaption>${NAMES[number % NAMES.length]}</figcaption>
  </figure>`;
}

['Continue watching', 'New this week', 'Because you watched'].forEach((title, shelf) => {
  const tiles = Array.from({ length: 8 }, (_, index) => tile(shelf * 8 + index));
  document.body.insertAdjacentHTML(
    'beforeend',
    `<h2>${title}</h2><section>${tiles.join('')}</section>`,
  );
});
