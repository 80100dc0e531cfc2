// The site adds this to each page. It marks the page as drawn, and then keeps it moving by the clock,
// so that a slow contender is asked for the same motion as a fast one. Each motion repeats within 6 s.

// The mark hangs from the root, since impress.js transforms what is in the body.
document.documentElement.appendChild(document.createElement('div')).style.cssText =
  `position: fixed; right: 0; bottom: 0; width: 8px; height: 8px; z-index: 9999; background: #${location.search.slice(1)}`;

/** The launch is over by then. */
const START_MS = 1000;

/** Calls the function in each frame, with the seconds since the first. */
function eachFrame(move) {
  const start = performance.now();
  requestAnimationFrame(function step() {
    move((performance.now() - start) / 1000);
    requestAnimationFrame(step);
  });
}

function every(ms, act) {
  let count = 0;
  act(count++);
  setInterval(() => act(count++), ms);
}

/** A viewer who browses: the next key comes before the last one's glide has ended. */
function pressArrows() {
  const CODES = { L: 37, U: 38, R: 39, D: 40 };
  const WALK = 'RRRRDRRRRDRRLLULLLLULLLL';
  every(250, (count) => {
    const keyCode = CODES[WALK[count % WALK.length]];
    dispatchEvent(Object.assign(new Event('keydown'), { keyCode }));
  });
}

/** New figures each second, which the charts take a second to reach, while the page scrolls. */
function updateDashboard() {
  every(1000, () => {
    for (const chart of [window.myLineChart, window.myPieChart]) {
      const [{ data }] = chart.data.datasets;
      data.push(data.shift());
      chart.update();
    }
  });
  eachFrame((seconds) => scrollTo(0, 100 * (3 - Math.abs((seconds % 6) - 3))));
}

setTimeout(() => {
  if (window.lng) pressArrows();
  else if (window.Chart) updateDashboard();
  // Its transitions take a second.
  else if (window.impress) every(1000, () => window.impress().next());
}, START_MS);
