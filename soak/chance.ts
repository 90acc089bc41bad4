import { hash } from 'node:crypto';

/** The same seed and purpose give the same draws. Each purpose has its own, so that none depends on another's timing. */
export class Chance {
  private draws = 0;

  constructor(
    private readonly seed: number,
    private readonly purpose: string,
  ) {}

  /** Both ends included. */
  between(least: number, most: number): number {
    const bytes = hash('sha256', `${this.seed} ${this.purpose} ${this.draws++}`, 'buffer');
    return least + (bytes.readUInt32BE() % (most - least + 1));
  }

  among<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)];
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const left = [...items];
    return items.flatMap(() => left.splice(this.between(0, left.length - 1), 1));
  }
}
