// Draws the programmes' pictures as SVG, on a canvas of 320 by 180.
window.artwork = (() => {
  const shape = (d, fill, opacity = 1) => `<path d="${d}" fill="${fill}" opacity="${opacity}"/>`;
  const line = (d, stroke, width, opacity = 1) =>
    `<path d="${d}" fill="none" stroke="${stroke}" stroke-width="${width}" stroke-linecap="round" opacity="${opacity}"/>`;
  const disc = (x, y, r, fill, opacity = 1) =>
    `<circle cx="${x}" cy="${y}" r="${r}" fill="${fill}" opacity="${opacity}"/>`;
  const repeat = (count, draw) => Array.from({ length: count }, (_, index) => draw(index)).join('');
  /** Fills from a skyline down to the bottom edge. */
  const land = (skyline, fill) => shape(`${skyline}V180H0z`, fill);
  const sun = (x, y, r, fill) =>
    repeat(3, (i) => disc(x, y, r * (1 + i * 0.45), fill, i ? 0.14 : 1));
  const stars = repeat(40, (i) =>
    disc((i * i * 37 + i * 53) % 320, (i * 47) % 113, 0.4 + (i % 3) * 0.25, '#fff', 0.8),
  );
  const pine = (x, y, h, fill) =>
    repeat(3, (i) =>
      shape(
        `M${x} ${y - h + (i * h) / 5}l${h * (0.15 + i * 0.05)} ${h * (0.4 + i * 0.1)}h${-h * (0.3 + i * 0.1)}z`,
        fill,
      ),
    );
  const placed = (x, y, scale, parts) =>
    `<g transform="translate(${x} ${y}) scale(${scale})">${parts}</g>`;
  const balloon = (fill) =>
    shape('M-6 34C-44 2-26-32 0-32S44 2 6 34z', fill) +
    shape('M-2 34C-16 2-11-32 0-32S16 2 2 34z', '#fff3dc') +
    line('M-5 34l1 8M5 34l-1 8', '#5b3a32', 1) +
    shape('M-5 41h10l-1 7h-8z', '#5b3a32');
  const jellyfish =
    shape('M-22 0a22 22 0 0 1 44 0q-22 8-44 0z', '#ffb3de', 0.9) +
    repeat(5, (i) =>
      line(`M${i * 7 - 14} 6q-6 12 0 24t0 ${14 + (i % 2) * 10}`, '#ffb3de', 1.5, 0.7),
    );

  /** Each is the sky's colours from the top down, then what is drawn on it from the back. */
  const SCENES = {
    peaks: [
      ['#3b2a78', '#e2587c', '#ffc27a'],
      sun(204, 76, 24, '#fff1c9'),
      land('M0 112l36-26 22 14 52-56 46 58 18-10 34 24 50-48 62 48', '#8a4487'),
      shape('M110 44l19 24-12-5-6 10-8-11-13 4zM258 68l18 14-12-1-6 7-5-8-8 3z', '#ffdcd2'),
      land('M0 124l44-14 52 26 44-18 60 22 56-26 64 22', '#522d73'),
      land('M0 146q80-12 160 10t160-8', '#241a4d'),
      repeat(
        4,
        (i) =>
          pine(18 + i * 17, 154, 50 - i * 8, '#241a4d') +
          pine(304 - i * 16, 162, 48 - i * 7, '#241a4d'),
      ),
    ],
    planet: [
      ['#0d1038', '#3a2585'],
      stars,
      sun(190, 84, 42, '#f7a873'),
      shape('M214 50a42 42 0 0 1-54 63 60 60 0 0 0 54-63z', '#d4667a'),
      line('M149 86C70 124 150 124 198 102S300 48 226 62', '#ffe9c4', 4),
      disc(66, 50, 10, '#9fd3f2'),
      land('M0 156q160-30 320 8', '#171447'),
    ],
    dunes: [
      ['#e9603f', '#ffd48a'],
      sun(96, 66, 22, '#fff6dc'),
      land('M0 116q70-8 130-8t100-28q40 26 90 30', '#e07a3f'),
      shape('M230 80q-22 34 20 60h70v-30q-50-4-90-30z', '#b5502f'),
      land('M0 120q70-14 150 16t170-6', '#933a2e'),
      land('M0 164q150-34 320 2', '#5c2429'),
    ],
    ferry: [
      ['#0c1a4a', '#2f74b5', '#8fd0e8'],
      stars,
      sun(236, 50, 18, '#f2f8ff'),
      land('M0 122h320', '#12366e'),
      repeat(6, (i) =>
        line(
          `M${226 - i * 4 + (i % 2) * 6} ${128 + i * 8}h${16 + i * 7}`,
          '#d8efff',
          1.5,
          0.7 - i * 0.1,
        ),
      ),
      shape('M60 112h134l-16 18H68zM78 112V98h14V88h22l3-13h13v13h26l6 10h8l6 14z', '#081738'),
      repeat(9, (i) => disc(88 + i * 9, 105, 2, '#ffc466')),
    ],
    city: [
      ['#27175c', '#b03a8c', '#ff9a76'],
      sun(160, 92, 34, '#ffd9a0'),
      repeat(13, (i) => shape(`M${i * 25} 180V${84 + ((i * 29) % 43)}h22V180z`, '#642a7d')),
      repeat(9, (i) => {
        const top = 72 + ((i * 31) % 67);
        const lights = repeat(9, (j) =>
          shape(`M${i * 37 + 5 + (j % 3) * 7} ${top + 7 + j * 7}h3v4h-3z`, '#ffc466'),
        );
        return shape(`M${i * 37} 180V${top}h28V180z`, '#1d1245') + lights;
      }),
    ],
    lighthouse: [
      ['#123a52', '#3f9aa3', '#f4d9a6'],
      shape('M228 53L0 14v66z', '#fff6cf', 0.35),
      land('M0 130h320', '#14506b'),
      shape('M217 124l5-64h14l5 64z', '#fdf4e3'),
      shape(
        'M221 74h16l1 12h-18zM219 98h20l1 12h-22zM219 47l10-10 10 10zM218 58h22v4h-22z',
        '#d94a4a',
      ),
      sun(229, 53, 6, '#fff0b0'),
      shape('M140 180l36-38 26-20h58l60 16v42z', '#0c2638'),
    ],
    aurora: [
      ['#071433', '#0f4a5e'],
      stars,
      repeat(5, (i) =>
        line('M-20 96C60 10 130 120 200 56S300 30 340 10', '#5cf2b4', 6 + i * 12, 0.16),
      ),
      land('M0 140l56-28 48 24 62-34 70 36 40-20 44 18', '#a9d3e3'),
      land('M0 152q160-22 320 2', '#0b2742'),
      repeat(5, (i) => pine(226 + i * 20, 156, 34 + ((i * 13) % 30), '#0b2742')),
    ],
    deep: [
      ['#1591b8', '#0a2461'],
      repeat(4, (i) => shape(`M${60 + i * 60} 0h22L${20 + i * 80} 180h-50z`, '#fff', 0.06)),
      placed(196, 66, 1.4, jellyfish),
      placed(106, 62, 0.8, jellyfish),
      placed(272, 96, 0.5, jellyfish),
      land('M0 158q50-22 110 2t210-6', '#071845'),
    ],
    forest: [
      ['#f6e7a8', '#7cc49a'],
      sun(220, 50, 18, '#fffdf0'),
      ['#6bb08f', '#35806f', '#124a48']
        .map(
          (fill, row) =>
            land(`M0 ${112 + row * 28}h320`, fill) +
            repeat(14, (i) =>
              pine(i * (24 + row * 8), 116 + row * 28, 38 + row * 10 + ((i * 17) % 23), fill),
            ),
        )
        .join(''),
    ],
    balloons: [
      ['#3f9be0', '#c9ecf7'],
      placed(190, 62, 1.3, balloon('#ef5560')),
      placed(96, 66, 0.75, balloon('#f7a928')),
      placed(270, 84, 0.45, balloon('#7a5ad6')),
      land('M0 142q80-30 170 0t150-10', '#7cc66b'),
      land('M0 158q170-26 320 8', '#3b9460'),
    ],
    rocket: [
      ['#241663', '#6d47c9'],
      stars,
      sun(66, 52, 16, '#ffe6a3'),
      shape('M188 108h24l-12 46z', '#ffc466'),
      shape('M186 80l-16 22v16l30-14 30 14v-16l-16-22z', '#ef5560'),
      shape('M186 108q-12-56 14-86 26 30 14 86z', '#f6f7fb'),
      disc(200, 62, 8, '#3f9be0'),
      repeat(10, (i) => disc(i * 36, 182, 24 + ((i * 7) % 15), '#b9a3f0')),
    ],
    rainbow: [
      ['#58c2d6', '#ffeec9'],
      ['#ef5560', '#f7a928', '#ffe27a', '#5fc283', '#4a86dd']
        .map((colour, i) =>
          line(
            `M${60 + i * 10} 146a${110 - i * 10} ${110 - i * 10} 0 0 1 ${220 - i * 20} 0`,
            colour,
            10.5,
          ),
        )
        .join(''),
      land('M0 128q90-16 170 14t150-14', '#63b76c'),
      land('M0 164q160-26 320-4', '#2c8560'),
    ],
  };

  // A gradient's id must be unique, and a picture can be on the page several times.
  let drawn = 0;

  return (name) => {
    const [sky, ...parts] = SCENES[name];
    const id = `sky-${drawn++}`;
    const stops = sky.map(
      (colour, i) => `<stop offset="${(0.75 * i) / (sky.length - 1)}" stop-color="${colour}"/>`,
    );
    return `<svg viewBox="0 0 320 180" preserveAspectRatio="xMidYMid slice" aria-hidden="true"><linearGradient id="${id}" x2="0" y2="1">${stops.join('')}</linearGradient>${shape('M0 0h320v180H0z', `url(#${id})`)}${parts.join('')}</svg>`;
  };
})();
