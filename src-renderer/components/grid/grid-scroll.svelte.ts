import { on } from 'svelte/events';
import { clamp } from './grid-model';

/** Chromium cuts elements off near 33 million device pixels, so longer grids scale their bar. */
const TALLEST_TRACK = 2_000_000;

/** How far a grid is scrolled, kept in step with the bars of its `element`. */
export class GridScroll {
  element: HTMLElement = $state.raw()!;
  left = $state(0);
  #wantedTop = $state(0);
  #ownScrollTop = 0;
  readonly #lastTop: () => number;

  constructor(lastTop: () => number) {
    this.#lastTop = lastTop;
    // On a scaled bar the browser's own wheel handling would skip rows.
    $effect(() =>
      this.track < lastTop()
        ? on(this.element, 'wheel', this.#turnWheel, { passive: false })
        : undefined,
    );
  }

  get top(): number {
    return Math.min(this.#wantedTop, this.#lastTop());
  }

  /** How far the element itself can scroll down. */
  get track(): number {
    return Math.min(this.#lastTop(), TALLEST_TRACK);
  }

  moveTo(top: number, left: number): void {
    const lastTop = this.#lastTop();
    this.#wantedTop = clamp(top, 0, lastTop);
    this.element.scrollTo(left, lastTop && (this.#wantedTop / lastTop) * this.track);
    [this.left, this.#ownScrollTop] = [this.element.scrollLeft, this.element.scrollTop];
  }

  followBars = (): void => {
    const { scrollLeft, scrollTop } = this.element;
    this.left = scrollLeft;
    if (scrollTop === this.#ownScrollTop) return;
    this.#ownScrollTop = scrollTop;
    const share = scrollTop > this.track - 1 ? 1 : scrollTop / this.track;
    this.#wantedTop = Math.round(share * this.#lastTop());
  };

  #turnWheel = (event: WheelEvent): void => {
    if (event.ctrlKey || event.shiftKey) return;
    event.preventDefault();
    this.moveTo(this.top + event.deltaY, this.element.scrollLeft + event.deltaX);
  };
}
