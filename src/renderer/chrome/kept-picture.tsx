import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { KeptPicture as View } from '../../common/built-in-pages.ts';
import { describeAge } from './age.ts';
import './kept-picture.css';
import type { Common } from './parts.tsx';

/** Nothing tells when the clock is set, so it is read this often. */
const LOOK_MS = 5000;

interface Props extends Common {
  view: View;
  unit: number;
}

/** Stands for a page that cannot be loaded, and says how old it is. */
export function KeptPicture({ t, view: { url, seenAt }, unit }: Props): JSX.Element {
  const [, setNow] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), LOOK_MS);
    return () => clearInterval(timer);
  }, []);
  const age = describeAge(Date.now() - (seenAt ?? NaN), document.documentElement.lang);
  return (
    <div class="kept-picture" style={{ '--screen-unit': `${unit}px` }}>
      <img src={url} alt="" draggable={false} />
      <p>{age === undefined ? t('kept_outdated') : t('kept_age', { age })}</p>
    </div>
  );
}
