// The console's page, in the system's Chromium.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Page } from '@playwright/test';
import { SCREEN } from './box.ts';
import { CHROMIUM } from './console.ts';
import { eventually, expect } from './fixtures.ts';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

export const BROWSER = {
  viewport: { width: 1440, height: 900 },
  launchOptions: { executablePath: CHROMIUM, args: ['--disable-gpu', '--no-proxy-server'] },
  actionTimeout: 25_000,
};

export class ConsolePage {
  constructor(readonly page: Page) {}

  static async open(page: Page, url: string) {
    await page.goto(url);
    await expect(page.getByRole('status')).toHaveText('Live');
    return new ConsolePage(page);
  }

  card(name: string) {
    return this.page.getByRole('region', { name, exact: true });
  }

  row(id: number) {
    return this.page.getByRole('listitem', { name: new RegExp(`^Window ${id} `) });
  }

  press(name: string, within = this.page.locator('body')) {
    return within.getByRole('button', { name, exact: true }).click();
  }

  /** Where a point of the box's screen is in the operator's window. */
  async at(x: number, y: number): Promise<[number, number]> {
    const canvas = this.page.locator('canvas');
    await this.page.evaluate('scrollTo(0, 0)');
    const box = (await canvas.boundingBox())!;
    return [box.x + (x * box.width) / SCREEN.width, box.y + (y * box.height) / SCREEN.height];
  }

  async drag([fromX, fromY]: number[], [toX, toY]: number[]) {
    const { mouse } = this.page;
    await mouse.move(...(await this.at(fromX, fromY)));
    await mouse.down();
    await mouse.move(...(await this.at(toX, toY)), { steps: 5 });
    await mouse.up();
  }

  /** Waits until the live picture has this primary colour there, which JPEG only comes near. */
  async shows(colour: string, x: number, y: number) {
    const read = `[...document.querySelector('canvas').getContext('2d').getImageData(${x}, ${y}, 1, 1).data]`;
    await eventually(async () => {
      const rgb = (await this.page.evaluate<number[]>(read)).slice(0, 3);
      return `#${rgb.map((part) => (part > 235 ? 'ff' : part < 20 ? '00' : '??')).join('')}`;
    }).toBe(colour);
  }

  /** What axe finds, of any weight. */
  async faults() {
    await this.page.evaluate(AXE);
    const { violations } = await this.page.evaluate('axe.run()');
    return violations.map(({ id, nodes }) => [id, ...nodes.map(({ html }) => html)]);
  }
}
