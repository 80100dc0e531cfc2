// Client certificates, pinned certificates and secure origins, against real TLS servers.
import { readFileSync, writeFileSync } from 'node:fs';
import { AUTHORITY, Certificate, SERVER } from './support/authority.ts';
import { expect, test } from './support/fixtures.ts';
import { behindProxy, Guarded, GuardedProxy, WAYS, waysToAsk } from './support/guarded.ts';

const serve = (tls) => new Guarded({ tls }).start();

function configure(folder: string, ...lines: string[]) {
  writeFileSync(`${folder}/box.toml`, lines.join('\n'));
  return ['--config', `${folder}/box.toml`];
}

test('each form of client certificate is shown to its origin, and to no other', async ({
  start,
  site,
  folder,
}) => {
  const root = new Certificate(folder, AUTHORITY);
  const middle = new Certificate(folder, AUTHORITY, root);
  const asking = {
    ...new Certificate(folder, SERVER, root).identity,
    requestCert: true,
    ca: root.chain,
  };
  const [rsa, ec] = ['rsa:2048', 'ec -pkeyopt ec_paramgen_curve:P-384'];
  const pack =
    'pkcs12 -export -in NAME.pem -inkey NAME.key -certfile cert.pem -name box -out NAME.p12';
  const forms = [
    [rsa, `${pack} -passout pass:sécret`, 'file = "NAME.p12"\npassword = "sécret"'],
    [ec, `${pack} -passout pass:`, 'file = "NAME.p12"'],
    [rsa, `${pack} -legacy -passout pass:sécret`, 'file = "NAME.p12"\npassword_file = "password"'],
    [ec, `${pack} -legacy -passout pass:`, 'file = "NAME.p12"'],
    [
      ec,
      'pkey -in NAME.key -traditional -out NAME.old',
      'file = "NAME.chain"\nkey_file = "NAME.old"',
    ],
    [
      rsa,
      'pkey -in NAME.key -aes256 -passout pass:sécret -out NAME.locked',
      'file = "NAME.chain"\nkey_file = "NAME.locked"\npassword = "sécret"',
    ],
    [ec, 'version', 'file = "NAME.all"'],
  ];
  const servers = await Promise.all(forms.map(() => serve(asking)));
  const tables = forms.map(([kind, command, keys], index) => {
    const name = `box${index}`;
    const signed = '-CA cert.pem -CAkey key.pem -addext basicConstraints=CA:false';
    middle.openssl(
      `req -newkey ${kind} -nodes -subj /CN=${name} ${signed} -keyout ${name}.key -out ${name}.pem`,
    );
    middle.openssl(command.replaceAll('NAME', name));
    const [key, own] = ['key', 'pem'].map((end) =>
      readFileSync(`${middle.folder}/${name}.${end}`, 'utf8'),
    );
    writeFileSync(`${middle.folder}/${name}.chain`, own + middle.chain);
    writeFileSync(
      `${middle.folder}/${name}.all`,
      (key + middle.chain + own).replaceAll('\n', '\r\n'),
    );
    return `[[network.client_certificates]]\norigins = ["${servers[index].origin}"]\n${keys.replaceAll('NAME', name)}`;
  });
  writeFileSync(`${middle.folder}/password`, '\ufeffsécret\r\n');
  const box = await start(
    configure(middle.folder, `network.authorities = ["${root.path}"]`, ...tables),
  );
  const ways = waysToAsk(box, site, await box.open(site.page('<p>')));

  for (const [index, way] of WAYS.entries()) {
    await ways[way](`${servers[index].origin}/a.mp4`);
    expect([servers[index].served, ...servers[index].clients], way).toEqual([
      ['/a.mp4'],
      `box${index}`,
    ]);
  }
  for (const way of ['fetch', 'socket', 'serviceWorker'] as const) {
    const stranger = await serve({ ...asking, rejectUnauthorized: false });
    await ways[way](`${stranger.origin}/a`);
    expect([stranger.served, ...stranger.clients], way).toEqual([['/a']]);
  }
  const strict = await serve(asking);
  for (const path of ['/a', '/b']) await ways.serviceWorker(strict.origin + path);
  expect(strict.served).toEqual([]);
});

test('a pinned certificate holds at its origin, and nothing else does', async ({
  start,
  site,
  folder,
}) => {
  const root = new Certificate(folder, AUTHORITY);
  const [signed, neighbour] = [0, 1].map(() => new Certificate(folder, SERVER, root));
  const nameless = new Certificate(folder, 'basicConstraints=critical,CA:true');
  const misnamed = new Certificate(folder, 'subjectAltName=DNS:printer.invalid', undefined, 0);
  const [device, second, copy, ordinary] = await Promise.all(
    [nameless, misnamed, nameless, neighbour].map(({ identity }) => serve(identity)),
  );
  const impostors = await Promise.all(
    [
      misnamed,
      signed,
      new Certificate(folder, SERVER),
      new Certificate(folder, SERVER, nameless),
    ].map(({ identity }) => serve(identity)),
  );
  const box = await start(
    configure(
      folder,
      `network.authorities = ["${root.path}"]\n[network.pinned_certificates]`,
      `"${second.origin}" = "${misnamed.path}"`,
      ...[device, ...impostors].map(({ origin }) => `"${origin}" = "${nameless.path}"`),
    ),
    { logs: /its certificate is not pinned for that port|cert_verify_proc|^-----|^ERROR: / },
  );
  const ways = waysToAsk(box, site, await box.open(site.page('<p>')));

  for (const way of WAYS)
    for (const { origin } of [device, copy]) await ways[way](`${origin}/${way}.mp4`);
  expect(device.served).toEqual(WAYS.map((way) => `/${way}.mp4`));
  for (const { origin } of impostors) await ways.fetch(`${origin}/`);
  await ways.fetch(`${device.origin.replace('127.0.0.1', 'localhost')}/other-name`);
  expect([copy, ...impostors].flatMap(({ served }) => served)).toEqual([]);
  expect(device.served).not.toContain('/other-name');

  const id = await box.open(second.origin);
  expect(await box.evaluate(id, "navigator.serviceWorker.register('a.js').then(() => 1)")).toBe(1);
  // A signed certificate is good for the host's other ports, and then still not for a pinned one.
  await ways.fetch(`${ordinary.origin}/a`);
  second.server.setSecureContext(neighbour.identity);
  second.server.closeAllConnections();
  await ways.fetch(`${second.origin}/swapped`);
  expect(ordinary.served).toEqual(['/a']);
  expect(second.served).not.toContain('/swapped');
});

test('a named http origin counts as secure, and its neighbour does not', async ({
  start,
  folder,
}) => {
  const proxy = await new GuardedProxy('box:out').start();
  const [named, other] = (await Promise.all([serve(undefined), serve(undefined)])).map(
    ({ origin }) => behindProxy(origin),
  );
  const box = await start(
    configure(
      folder,
      `permissions.location = ["${named}", "${other}"]`,
      `[network]\nproxy = "${proxy.origin}"\nsecure_origins = ["${named}"]`,
      `logins."${proxy.origin}" = { user = "box", password = "out" }`,
    ),
  );
  const state = `(async () => [isSecureContext, !!(await navigator.serviceWorker?.register('a.js')),
    (await navigator.permissions.query({ name: 'geolocation' })).state])()`;
  expect(await box.evaluate(await box.open(named), state)).toEqual([true, true, 'granted']);
  expect((await box.evaluate(await box.open(other), state)).slice(0, 2)).toEqual([false, false]);
});
