// An XML AIT (ETSI TS 102 809) lists applications. It is loaded as a page, and replaced by one.

const textOf = (parent: Element, name: string): string =>
  parent.getElementsByTagNameNS('*', name)[0]?.textContent.trim() ?? '';

function findUrl(): string | undefined {
  const startable = [...document.getElementsByTagNameNS('*', 'Application')]
    .filter((one) => ['AUTOSTART', 'PRESENT', ''].includes(textOf(one, 'controlCode')))
    .map((one) => ({
      isAutomatic: textOf(one, 'controlCode') === 'AUTOSTART',
      priority: parseInt(textOf(one, 'priority'), 16) || 0,
      url: textOf(one, 'URLBase') + textOf(one, 'applicationLocation'),
    }))
    .filter(({ url }) => /^https?:/i.test(url) && URL.canParse(url))
    .sort((a, b) => Number(b.isAutomatic) - Number(a.isAutomatic) || b.priority - a.priority);
  return startable[0]?.url;
}

export function followAit(): void {
  // Chromium crashes if an XML document is left just as its parser ends.
  addEventListener('load', () => {
    const url = findUrl();
    if (url) {
      location.replace(url);
      return;
    }
    console.error('The XML AIT names no application with an http or https URL.');
    history.back();
  });
}
