// The features and transports of this build, one line each. None depends on another, or on the order.
export { apps } from '../features/apps/index.ts';
export { audio } from '../features/audio/index.ts';
export { bridge } from '../features/bridge/index.ts';
export { browserUi } from '../features/browser-ui/index.ts';
export { hbbtv } from '../features/hbbtv/index.ts';
export { health } from '../features/health/index.ts';
export { keyboard } from '../features/keyboard/index.ts';
export { language } from '../features/language/index.ts';
export { mediaKeys } from '../features/media-keys/index.ts';
export { memory } from '../features/memory/index.ts';
export { miracast } from '../features/miracast/index.ts';
export { notices } from '../features/notices/index.ts';
export { pageHealth } from '../features/page-health/index.ts';
export { pages } from '../features/pages/index.ts';
export { pdf } from '../features/pdf/index.ts';
export { pickers } from '../features/pickers/index.ts';
export { picture } from '../features/picture/index.ts';
export { playlists } from '../features/playlists/index.ts';
export { pointer } from '../features/pointer/index.ts';
export { policy } from '../features/policy/index.ts';
export { screen } from '../features/screen/index.ts';
export { splash } from '../features/splash/index.ts';
export { video } from '../features/video/index.ts';

export { webConsole } from '../transports/console/index.ts';
export { fleet } from '../transports/mqtt/index.ts';
export { rpcz } from '../transports/rpcz/index.ts';
