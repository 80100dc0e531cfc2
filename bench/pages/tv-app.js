// A streaming service's home screen on Lightning: shelves of posters under the chosen film's details.
const { lng } = window;

const [WIDTH, HEIGHT, MARGIN] = [1280, 720, 64];
const POSTER = { w: 240, h: 160, step: 264 };
const SHELF_HEIGHT = 250;
const GLIDE = { duration: 0.3 };
const SHELVES = ['Continue watching', 'New this week', 'Documentaries', 'Series', 'For children'];
const TITLES = ['Night Ferry', 'Far Orbit', 'Polar Lights', 'Salt and Ochre', 'A Year in Pines'];

const text = (words, fontSize, more) => ({
  text: words,
  fontSize,
  fontFace: 'DejaVu Sans',
  ...more,
});

const filmOf = (number) => ({
  title: `${TITLES[number % TITLES.length]} ${1 + Math.floor(number / TITLES.length)}`,
  about: `${1980 + (number % 45)} · ${80 + number} min. Two surveyors cross the last unmapped range before the winter closes it, with one map between them and two opinions of it.`,
  // Each poster has an address of its own, and so is decoded apart.
  picture: `${location.origin}/photos/${1 + (number % 6)}.jpg?${number}`,
});

class Poster extends lng.Component {
  static _template() {
    const { w, h } = POSTER;
    return {
      w,
      h,
      Ring: { rect: true, x: -4, y: -4, w: w + 8, h: h + 8, alpha: 0 },
      Picture: { w, h },
      Title: { y: h + 8 },
    };
  }

  _init() {
    this.patch({ Picture: { src: this.film.picture }, Title: { text: text(this.film.title, 18) } });
  }

  _focus() {
    this.patch({ smooth: { scale: [1.1, GLIDE] }, Ring: { smooth: { alpha: [1, GLIDE] } } });
    this.fireAncestors('$choose', this.film);
  }

  _unfocus() {
    this.patch({ smooth: { scale: [1, GLIDE] }, Ring: { smooth: { alpha: [0, GLIDE] } } });
  }
}

/** Keeps the focused one of its items at its start. */
class List extends lng.Component {
  index = 0;

  get items() {
    return this.tag('Items');
  }

  move(by, axis) {
    this.index = Math.max(0, Math.min(this.items.children.length - 1, this.index + by));
    this.items.setSmooth(axis, -this._getFocused()[axis], GLIDE);
  }

  _getFocused() {
    return this.items.children[this.index];
  }
}

class Shelf extends List {
  _handleLeft() {
    this.move(-1, 'x');
  }

  _handleRight() {
    this.move(1, 'x');
  }
}

class Shelves extends List {
  _handleUp() {
    this.move(-1, 'y');
  }

  _handleDown() {
    this.move(1, 'y');
  }
}

const shelfOf = (name, row) => ({
  type: Shelf,
  x: MARGIN,
  y: row * SHELF_HEIGHT,
  Name: { text: text(name, 24) },
  Items: {
    y: 48,
    children: Array.from({ length: 12 }, (_, column) => ({
      type: Poster,
      x: column * POSTER.step,
      film: filmOf(row * 13 + column),
    })),
  },
});

class App extends lng.Application {
  static _template() {
    return {
      Ground: { rect: true, w: WIDTH, h: HEIGHT, color: 0xff10131c },
      Still: { x: 860, y: 24, w: 356, h: 236 },
      Heading: { x: MARGIN, y: 56 },
      About: { x: MARGIN, y: 136 },
      Shelves: { type: Shelves, y: 280, w: WIDTH, h: HEIGHT - 280, clipping: true, Items: {} },
    };
  }

  _setup() {
    this.tag('Shelves').items.children = SHELVES.map(shelfOf);
  }

  $choose({ title, about, picture }) {
    this.patch({
      Still: { src: picture },
      Heading: { text: text(title, 52) },
      About: { text: text(about, 22, { wordWrapWidth: 720, lineHeight: 32 }) },
    });
  }

  _getFocused() {
    return this.tag('Shelves');
  }
}

// With no GPU, WebGL would compare the contenders' emulators of one, and Chromium has none by default.
const { stage } = new App({ stage: { w: WIDTH, h: HEIGHT, canvas2d: true } });
document.body.append(stage.getCanvas());
