/**
 * A player for `video.player=external` that obeys every control, and whose clock stands still. A
 * video lasts 100 s, unless its URI has another `duration`. Gives each control and URI as it comes.
 */
export async function startStillPlayer(box) {
  const received = [];
  const events = await box.client.subscribe('EV_VIDEO');
  const answer = ({ data, details }) => {
    if (data === 'seek') return { currentTime: details.time, seekId: details.seek_id };
    if (data === 'play' || data === 'pause') return { playing: data === 'play' };
    if (!data.startsWith('http')) return undefined;
    const duration = Number(new URL(data).searchParams.get('duration') ?? 100);
    return { duration, width: 320, height: 180, buffering: false };
  };
  void (async () => {
    for await (const event of events) {
      const state = answer(event);
      if (state)
        await box.client.call('setVideoState', { videoId: event.details.video_id, ...state });
      received.push(event);
    }
  })().catch(() => undefined);
  return received;
}
