/** One picture over a video. The next is loaded before it is swapped in, so that nothing blinks. */
export class Overlay {
  /** Holding the image keeps it in Chromium's cache, where the style finds it. */
  private shown?: HTMLImageElement;
  private wanted?: string;
  private isLoading = false;

  constructor(private readonly onChange: () => void) {}

  get url(): string | undefined {
    return this.shown?.src;
  }

  set(url: string | undefined): void {
    if (url === this.wanted) return;
    this.wanted = url;
    if (url === undefined) this.show(undefined);
    else if (!this.isLoading) this.load(url);
  }

  /** One picture loads at a time. Of those that are wanted meanwhile, only the last follows. */
  private load(url: string): void {
    const image = new Image();
    this.isLoading = true;
    const finish = ({ type }: Event): void => {
      this.isLoading = false;
      if (this.wanted === undefined) return;
      this.show(type === 'load' ? image : undefined);
      if (this.wanted !== url) this.load(this.wanted);
    };
    for (const type of ['load', 'error']) image.addEventListener(type, finish);
    image.src = url;
  }

  private show(image: HTMLImageElement | undefined): void {
    this.shown = image;
    this.onChange();
  }
}
