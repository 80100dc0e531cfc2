// Draws the targets of a touch calibration: the one to touch, and the others as dots.
import { render } from 'preact';
import type { BuiltInPageGlobals, CalibrationView } from '../../common/built-in-pages.ts';
import './calibration.css';

const page = window as unknown as BuiltInPageGlobals<CalibrationView, never>;

page.mullionShow = ({ targets, done, hasMissed }) => {
  const next = hasMissed ? 'next again' : 'next';
  render(
    targets.map(({ x, y }, index) => (
      <svg
        key={index}
        class={index === done ? next : index < done ? 'done' : ''}
        viewBox="-12 -12 24 24"
        style={{ left: `${x * 100}%`, top: `${y * 100}%` }}
      >
        {index === done && <path d="M-11 0h8M3 0h8M0-11v8M0 3v8" />}
        <circle r={index === done ? 7 : 1.5} />
        {index === done && <circle r="0.3" />}
      </svg>
    )),
    document.body,
  );
};
