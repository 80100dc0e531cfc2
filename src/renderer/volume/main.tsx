// Draws the volume: an icon, a bar and a number. It has no words.
import { render, type JSX } from 'preact';
import type { BuiltInPageGlobals, VolumeView } from '../../common/built-in-pages.ts';
import { applyAppearance } from '../appearance.ts';
import { ICONS } from '../icons.ts';
import './volume.css';

const page = window as unknown as BuiltInPageGlobals<VolumeView, never>;
const root = document.querySelector('.volume') as HTMLElement;

function Volume({ volume, maxVolume, muted, hasFailed }: VolumeView): JSX.Element {
  const icon = muted || volume === 0 ? ICONS.muted : ICONS.sound;
  return (
    <>
      <svg viewBox="0 0 24 24">
        <path d={hasFailed ? ICONS.blocked : icon} />
      </svg>
      <div class="bar">
        <div class="allowed" style={{ width: `${maxVolume}%` }} />
        {!hasFailed && <div class="level" style={{ width: `${volume}%` }} />}
      </div>
      <output>{hasFailed ? '–' : volume}</output>
    </>
  );
}

page.mullionShow = (view) => {
  applyAppearance();
  root.classList.toggle('silent', view.muted || view.hasFailed);
  render(<Volume {...view} />, root);
};
