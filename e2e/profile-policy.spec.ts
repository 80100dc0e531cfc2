// Every policy holds in every profile, also after its reset.
import { mkdirSync, writeFileSync } from 'node:fs';
import { AUTHORITY, Certificate, SERVER } from './support/authority.ts';
import { collectBlocked } from './support/blocked.ts';
import { eventually, expect, test } from './support/fixtures.ts';
import { behindProxy, Guarded, GuardedProxy, waysToAsk } from './support/guarded.ts';
import { application, serve } from './support/hbbtv.ts';
import { GREEN } from './support/pages.ts';
import { colouredPdf, servePdf } from './support/pdfs.ts';

for (const inMemory of [false, true]) {
  test(`a second profile ${inMemory ? 'in memory' : 'on the disk'} has the whole policy`, async ({
    start,
    site,
    folder,
  }) => {
    const root = new Certificate(folder, AUTHORITY);
    const client = new Certificate(folder, 'extendedKeyUsage=clientAuth', root);
    const own = new Certificate(folder, SERVER);
    const asking = {
      ...new Certificate(folder, SERVER, root).identity,
      requestCert: true,
      ca: root.chain,
    };
    const [member, mutual, device, strict, impostor, far] = await Promise.all(
      [
        { login: 'ann:in' },
        ...[asking, own.identity, asking, own.identity].map((tls) => ({ tls })),
        {},
      ].map((options) => new Guarded(options).start()),
    );
    const proxy = await new GuardedProxy('box:out').start();
    for (const name of ['portal', 'shared', 'private']) {
      mkdirSync(`${folder}/${name}`);
      writeFileSync(`${folder}/${name}/index.html`, '<p>');
    }
    writeFileSync(
      `${folder}/box.toml`,
      `profiles.guest.in_memory = ${inMemory}
      urls.deny = ["*/denied"]
      files.folders = ["${folder}/shared"]
      permissions.camera = ["${site.url('')}"]
      permissions.local_network = []
      [network]
      proxy = "${proxy.origin}"
      user_agent = "Box/1.0"
      authorities = ["${root.path}"]
      headers."${site.url('')}".X-Room = "12"
      logins."${member.origin}" = { user = "ann", password = "in" }
      logins."${proxy.origin}" = { user = "box", password = "out" }
      pinned_certificates."${device.origin}" = "${own.path}"
      [[network.client_certificates]]
      file = "${client.path}"
      key_file = "${client.folder}/key.pem"
      origins = ["${mutual.origin}"]`,
    );
    const box = await start(['--config', `${folder}/box.toml`], {
      logs: /is not pinned for that port/,
    });
    const blocked = await collectBlocked(box);
    const open = (url: string) => box.open(url, { profile: 'guest' });
    const id = await open(site.page('<p>', '/home'));
    const ways = waysToAsk(box, site, id);
    const permissions = `Promise.all(['camera', 'microphone', 'notifications'].map(
      async (name) => (await navigator.permissions.query({ name })).state))`;

    for (const way of ['fetch', 'relay'] as const) {
      expect(await box.evaluate(id, permissions)).toEqual(['granted', 'denied', 'denied']);
      expect(site.headers.get('/home')).toMatchObject({ 'x-room': '12', 'user-agent': 'Box/1.0' });
      await ways.fetch(site.url('/denied'));
      await blocked.next('url', site.url('/denied'));
      for (const { origin } of [member, mutual, device, strict, impostor])
        await ways[way](`${origin}/${way}.mp4`);
      await ways[way](`${behindProxy(far.origin)}/${way}.mp4`);
      site.headers.clear();
      await box.client.resetProfile({ profile: 'guest' });
      await box.loaded(id);
    }
    for (const { served } of [member, mutual, device, far])
      expect(served).toEqual(['/fetch.mp4', '/relay.mp4']);
    expect([...strict.served, ...impostor.served]).toEqual([]);

    const visit = async (url: string) => {
      await box.client.setURL({ id, url });
      await box.loaded(id);
    };
    await visit(behindProxy(far.origin));
    await ways.fetch(site.url('/inside'));
    await blocked.next('local-network', site.url('/inside'));
    expect(site.requests.join()).not.toMatch(/denied|inside/);

    await visit(`${folder}/portal/index.html`);
    const reads = `Promise.all(['portal', 'shared', 'private'].map(
      (name) => fetch('../' + name + '/index.html').then(() => true, () => false)))`;
    expect(await box.evaluate(id, reads)).toEqual([true, true, false]);

    await visit(serve(site, '/tv', application()));
    expect(await box.evaluate(id, 'typeof app.show')).toBe('function');
    await visit(servePdf(site, '/bill', await colouredPdf([GREEN])));
    await eventually(() => box.colour(400, 300)).toBe(GREEN);
  });
}
