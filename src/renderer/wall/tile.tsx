import type { JSX } from 'preact';
import type { Picture, Tile } from '../../common/wall-messages.ts';
import { Icon } from '../console/parts.tsx';

export function Screen({ box, picture }: { box: Tile; picture?: Picture }): JSX.Element {
  let note = picture && 'fault' in picture ? `No picture. ${picture.fault}` : '';
  if (box.lacks.includes('thumbnail'))
    note = 'No picture: its fleet.calls does not allow thumbnail.';
  if (!box.online) note = box.condition === 'offline' ? 'Offline' : 'No picture';
  return (
    <div class="screen">
      {note === '' && picture && 'jpeg' in picture ? (
        <img src={`data:image/jpeg;base64,${picture.jpeg}`} alt="" draggable={false} />
      ) : (
        <p>{note}</p>
      )}
    </div>
  );
}

export function TileContent({ box, picture }: { box: Tile; picture?: Picture }): JSX.Element {
  const [problem, ...more] = box.problems;
  return (
    <>
      <div class="caption">
        <span class="tick">
          <Icon name="tick" />
        </span>
        <b class="line">{box.id}</b>
        <span class={`badge ${box.condition}`}>{box.condition}</span>
        <span class="line quiet shows">
          <bdi>{box.shows}</bdi>
        </span>
        <span class="line quiet groups">{box.groups.join(', ')}</span>
      </div>
      <div class="above">
        <Screen box={box} picture={picture} />
        {problem !== undefined && (
          <p class="problem">
            <Icon name="warning" />
            <bdi>{problem}</bdi>
            {more.length > 0 && <b>+{more.length}</b>}
          </p>
        )}
        <span class="enlarge" title="Details" aria-hidden="true">
          <Icon name="fullScreen" />
        </span>
      </div>
    </>
  );
}
