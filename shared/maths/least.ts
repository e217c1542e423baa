/** Keeps the `count` items offered with the least values, ascending. Of equals, the first. */
export class Least {
  readonly items: number[] = [];
  private readonly values: number[] = [];
  private limit = Infinity;

  constructor(private readonly count: number) {}

  offer(item: number, value: number): void {
    if (value < this.limit) this.insert(item, value);
  }

  private insert(item: number, value: number): void {
    const { items, values, count } = this;
    let place = 0;
    for (let end = values.length; place < end;) {
      const middle = (place + end) >> 1;
      if (values[middle] <= value) place = middle + 1;
      else end = middle;
    }
    values.splice(place, 0, value);
    items.splice(place, 0, item);
    if (values.length > count) values.length = items.length = count;
    if (values.length === count) this.limit = values[count - 1];
  }
}
