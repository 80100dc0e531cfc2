// Imports point one way. docs/architecture.md says what each layer holds.
const MAIN = '^src/main';
/** From the bottom up. Features and transports share the layer between core and app. */
const LAYERS = ['base', 'platform', 'core', '(features|transports)', 'app'];

const forbid = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to });

export default {
  forbidden: [
    forbid('no-cycles', 'Move what both need into a module of its own.', {}, { circular: true }),
    ...LAYERS.map((layer, index) =>
      forbid(
        'layers',
        `${layer} imports only the layers beneath it.`,
        { path: `${MAIN}/${layer}/`, pathNot: '\\.test\\.ts$' },
        {
          path: '^src/',
          pathNot: `^src/(common|generated|main/(${LAYERS.slice(0, index + 1).join('|')}))/`,
        },
      ),
    ),
    forbid(
      'features-apart',
      'Two features meet through a hook of the core.',
      { path: `${MAIN}/((?:features|transports)/[^/]+)/` },
      { path: `${MAIN}/(features|transports)/`, pathNot: `${MAIN}/$1/` },
    ),
    forbid(
      'tests-apart',
      "Deleting a feature's folder must break no other test.",
      { path: `${MAIN}/(testing/|(base|platform|core)/.*\\.test\\.ts$)` },
      { path: `${MAIN}/(features|transports|app)/` },
    ),
    forbid(
      'one-list',
      'Only the list of features names a feature.',
      { path: `${MAIN}/(app/|[^/]+$)`, pathNot: `${MAIN}/app/features\\.ts$` },
      { path: `${MAIN}/(features|transports)/` },
    ),
    forbid(
      'pure-scene',
      'The scene is a value, and knows nothing of the rest of the core.',
      { path: `${MAIN}/core/scene/` },
      {
        path: `${MAIN}/|/electron/`,
        pathNot: `${MAIN}/(core/scene/|platform/compositor/(animation|mapping)\\.ts)`,
      },
    ),
    forbid(
      'common',
      'common imports nothing of ours but what is generated, and knows nothing of Electron.',
      { path: '^src/common/' },
      { path: '^src/|/electron/', pathNot: '^src/(common|generated)/' },
    ),
    forbid(
      'clients',
      'Clients know nothing of the main process.',
      { path: '^src/(client|cli|selftest)/' },
      { path: `${MAIN}/|/electron/` },
    ),
    forbid(
      'sandboxed',
      'A preload or a page is sandboxed, and imports only common.',
      { path: '^src/(preload|renderer)/', pathNot: '\\.test\\.ts$' },
      {
        path: '^src/(main|client|cli|selftest)/|^(node:)?[a-z_/]+$',
        pathNot: '^(src/(common|generated|preload|renderer)|electron$)',
      },
    ),
  ],
  options: {
    // Imports of types count too.
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'default'] },
  },
};
