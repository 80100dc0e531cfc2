// Gives each object element the members of its type. They are looked up at each use, so it does not
// matter how the element was made, nor when it got its type.
import { CLASS_ID, MEDIA_TYPE, type Terminal } from '../../common/hbbtv.ts';
import { XHTML_NAMESPACE } from '../../common/xhtml-repair.ts';
import type { Application } from './application.ts';
import { AvControl, essenceOf } from './av-control.ts';
import { typeFor } from './av-screen.ts';
import { createBroadcast, createChannelConfig } from './broadcast.ts';
import { canPlay, createCapabilities, createConfiguration } from './terminal.ts';

type Create = (element: HTMLObjectElement) => object;

const MANAGER = 'application/oipfApplicationManager';
const CONFIGURATION = 'application/oipfConfiguration';
const CAPABILITIES = 'application/oipfCapabilities';
const BROADCAST = 'video/broadcast';

const createAvControl: Create = (element) => new AvControl(element);

function createObject(type: string): HTMLObjectElement {
  const element = document.createElementNS(XHTML_NAMESPACE, 'object') as HTMLObjectElement;
  element.setAttribute('type', type);
  return element;
}

/** Reading any property of an object element makes Chromium load it, so this reads none. */
const attributeOf = (element: Element, name: string): string | null =>
  Element.prototype.getAttribute.call(element, name);

function keepChromiumOut(element: HTMLObjectElement): void {
  if (!attributeOf(element, 'classid'))
    Element.prototype.setAttribute.call(element, 'classid', CLASS_ID);
  // An object that had its data before its type has a frame, which goes only if the object is moved.
  if (element.contentWindow) element.parentNode?.insertBefore(element, element.nextSibling);
}

class Objects {
  private readonly creators: Map<string, Create>;
  private readonly made = new WeakMap<Element, { create: Create; members: object }>();
  /** The A/V control objects that were in the document at the last review. */
  private controls: AvControl[] = [];
  private readonly inDocument = document.getElementsByTagName('object');

  constructor(application: Application, terminal: Terminal) {
    const creators: Record<string, Create> = {
      [MANAGER]: () => ({ getOwnerApplication: () => application }),
      [CONFIGURATION]: () => createConfiguration(terminal),
      [CAPABILITIES]: createCapabilities,
      [BROADCAST]: createBroadcast,
    };
    this.creators = new Map(
      Object.entries(creators).map(([type, create]) => [essenceOf(type), create]),
    );
  }

  /** The names of all the members of any type. */
  get names(): Set<string> {
    const samples = [...this.creators.values(), createAvControl].map((create) =>
      create(createObject('')),
    );
    const names = [...samples, AvControl.prototype].flatMap((one) =>
      Object.getOwnPropertyNames(one),
    );
    return new Set(names.filter((name) => name !== 'constructor'));
  }

  isSupported(given: unknown): boolean {
    const type = essenceOf(String(given));
    if (type === BROADCAST) return false;
    return this.creators.has(type) || (MEDIA_TYPE.test(type) && canPlay(typeFor('', type)));
  }

  membersOf(element: HTMLObjectElement): object | undefined {
    const type = essenceOf(attributeOf(element, 'type') ?? '');
    const create = this.creators.get(type) ?? (MEDIA_TYPE.test(type) ? createAvControl : undefined);
    const old = this.made.get(element);
    if (old?.create === create) return old?.members;
    this.made.delete(element);
    if (old?.members instanceof AvControl) old.members.stop();
    if (!create) return;
    const members = create(element);
    this.made.set(element, { create, members });
    if (MEDIA_TYPE.test(type)) keepChromiumOut(element);
    return members;
  }

  readonly review = (): void => {
    const before = this.controls;
    this.controls = [...this.inDocument]
      .map((element) => element instanceof HTMLObjectElement && this.membersOf(element))
      .filter((members) => members instanceof AvControl);
    for (const control of new Set([...before, ...this.controls])) AvControl.review(control);
  };
}

function defineMember(objects: Objects, name: string): void {
  Object.defineProperty(HTMLObjectElement.prototype, name, {
    configurable: true,
    get(this: unknown): unknown {
      const members = this instanceof HTMLObjectElement ? objects.membersOf(this) : undefined;
      const value: unknown = members && Reflect.get(members, name);
      return typeof value === 'function' ? value.bind(members) : value;
    },
    // A handler, or a page's own version of a member, is kept on the element.
    set(this: HTMLObjectElement, value: unknown) {
      const isState = name in (objects.membersOf(this) ?? {}) && !name.startsWith('on');
      if (isState && typeof value !== 'function') return;
      const own = { value, writable: true, configurable: true, enumerable: true };
      Object.defineProperty(this, name, own);
    },
  });
}

/** A script may use an object right after giving it its type, before any observer is told. */
function watchTypes(objects: Objects): void {
  const { prototype } = HTMLObjectElement;
  function setAttribute(this: HTMLObjectElement, name: string, value: string): void {
    Element.prototype.setAttribute.call(this, name, value);
    objects.membersOf(this);
  }
  Object.assign(prototype, { setAttribute });
  Object.defineProperty(prototype, 'type', {
    set(this: HTMLObjectElement, type: string) {
      setAttribute.call(this, 'type', type);
    },
  });
}

/** Returns the function that takes note of new objects before Chromium can load them. */
export function serveObjects(application: Application, terminal: Terminal): () => void {
  const objects = new Objects(application, terminal);
  for (const name of objects.names) defineMember(objects, name);
  watchTypes(objects);
  // Chromium reports that it could not load an object that it was kept out of.
  const hideError = (event: Event): void => {
    if (event.target instanceof HTMLObjectElement && objects.membersOf(event.target))
      event.stopImmediatePropagation();
  };
  addEventListener('error', hideError, true);
  new MutationObserver(objects.review).observe(document, {
    subtree: true,
    childList: true,
    attributeFilter: ['type', 'data'],
  });
  Object.assign(window, {
    oipfObjectFactory: {
      isObjectSupported: (type: unknown) => objects.isSupported(type),
      createApplicationManagerObject: () => createObject(MANAGER),
      createConfigurationObject: () => createObject(CONFIGURATION),
      createCapabilitiesObject: () => createObject(CAPABILITIES),
      createVideoBroadcastObject: () => createObject(BROADCAST),
      createVideoMpegObject: () => createObject('video/mpeg'),
      createChannelConfig,
    },
  });
  return objects.review;
}
