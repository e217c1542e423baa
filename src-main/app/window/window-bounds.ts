import type { Rectangle, Size } from 'electron';

const FIRST_SIZE: Size = { width: 1280, height: 860 };

const overlap = (first: Rectangle, second: Rectangle) =>
  first.x < second.x + second.width &&
  second.x < first.x + first.width &&
  first.y < second.y + second.height &&
  second.y < first.y + first.height;

const clamp = (value: number, lowest: number, highest: number) =>
  Math.max(lowest, Math.min(value, highest));

/** Where the window was last time, moved wholly onto a screen that is still there. */
export function startingBounds(saved: Rectangle | null, workAreas: Rectangle[]): Rectangle {
  const lastArea = saved && workAreas.find((area) => overlap(saved, area));
  const area = lastArea ?? workAreas[0];
  const width = Math.min((saved ?? FIRST_SIZE).width, area.width);
  const height = Math.min((saved ?? FIRST_SIZE).height, area.height);
  const place = (start: number, slack: number, last?: number) =>
    lastArea && last !== undefined
      ? clamp(last, start, start + slack)
      : start + Math.round(slack / 2);
  return {
    x: place(area.x, area.width - width, saved?.x),
    y: place(area.y, area.height - height, saved?.y),
    width,
    height,
  };
}

const ZOOM_STEPS = [0.5, 0.67, 0.8, 0.9, 1, 1.1, 1.25, 1.5, 1.75, 2, 2.5, 3];

export type ZoomChange = 'in' | 'out' | 'reset';

export function nextZoom(zoom: number, change: ZoomChange): number {
  if (change === 'in') return ZOOM_STEPS.find((step) => step > zoom) ?? zoom;
  if (change === 'out') return ZOOM_STEPS.findLast((step) => step < zoom) ?? zoom;
  return 1;
}
