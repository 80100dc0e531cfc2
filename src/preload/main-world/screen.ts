// No zoom changes `screen`, which a page that is made for one size may well read.
import { get, ownWindow } from './builtins.ts';
import { each, getterOf, prototypeOf, wrap } from './properties.ts';

const screen = get(ownWindow, 'screen');
const prototype = prototypeOf('Screen');
const widthOf = getterOf(prototype, 'width');
const heightOf = getterOf(prototype, 'height');

const isPortrait = (): boolean => (heightOf(screen) as number) > (widthOf(screen) as number);

export function install(shortSide: number, longSide: number): void {
  each(['width', 'availWidth'], (name) => {
    wrap(prototype, name, 'get', () => (isPortrait() ? shortSide : longSide));
  });
  each(['height', 'availHeight'], (name) => {
    wrap(prototype, name, 'get', () => (isPortrait() ? longSide : shortSide));
  });
}
