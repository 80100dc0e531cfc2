// Runs in every frame, before its page and in a world of its own.
import { readPreloadSettings } from '../common/ipc.ts';
import { offerBridge } from './bridge.ts';
import { handOffVideos } from './video-host.ts';

const settings = readPreloadSettings(process.argv);

// Unlike location.origin, this is "null" in a sandboxed frame.
if (settings?.bridgeOrigins.includes(self.origin)) offerBridge(settings.textBytes);
if (settings) handOffVideos(settings);
