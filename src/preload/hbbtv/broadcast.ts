import { emit } from './events.ts';

const UNREALIZED = 0;
const ChannelError = { NO_TUNER_FOR_IT: 0, NO_CHANNEL_TO_LEAVE: 10, UNIDENTIFIED: 100 };

const emptyCollection = (): object => Object.assign([], { item: () => undefined });

export const createChannelConfig = () => ({
  channelList: Object.assign(emptyCollection(), {
    getChannel: () => null,
    getChannelByTriplet: () => null,
  }),
});

/** The video/broadcast object of a terminal with no tuner. It stays unrealized, and throws nothing. */
export function createBroadcast(element: HTMLObjectElement) {
  const refuse = (channel: unknown, errorState: number): void => {
    emit(element, 'ChannelChangeError', { channel, errorState });
  };
  const ignore = (): void => undefined;
  const members = {
    playState: UNREALIZED,
    currentChannel: null,
    programmes: emptyCollection(),
    fullScreen: false,
    onPlayStateChange: null,
    onChannelChangeError: null,
    onChannelChangeSucceeded: null,
    onFullScreenChange: null,
    bindToCurrentChannel(): null {
      emit(element, 'PlayStateChange', { state: UNREALIZED, error: ChannelError.UNIDENTIFIED });
      return null;
    },
    setChannel(channel: unknown): void {
      // Null asks for no channel, which is so already.
      if (channel !== null) refuse(channel, ChannelError.NO_TUNER_FOR_IT);
    },
    nextChannel: () => refuse(null, ChannelError.NO_CHANNEL_TO_LEAVE),
    prevChannel: () => refuse(null, ChannelError.NO_CHANNEL_TO_LEAVE),
    getChannelConfig: createChannelConfig,
    createChannelObject: () => null,
    setFullScreen(fullScreen: unknown): void {
      if (members.fullScreen !== Boolean(fullScreen)) emit(element, 'FullScreenChange');
      members.fullScreen = Boolean(fullScreen);
    },
    setVolume: () => false,
    getVolume: () => 0,
    stop: ignore,
    release: ignore,
    getComponents: ignore,
    getCurrentActiveComponents: ignore,
    selectComponent: ignore,
    unselectComponent: ignore,
    addStreamEventListener: ignore,
    removeStreamEventListener: ignore,
  };
  return members;
}
