import type { Line, Style, Typesetter } from './typesetter';

export type Mark =
  | { readonly x: number; readonly y: number; readonly line: Line; readonly style: Style }
  | {
      readonly x: number;
      readonly y: number;
      readonly width: number;
      readonly height: number;
      readonly colour: string;
    };

/** A4, in points. */
export const PAPER = { width: 595.28, height: 841.89, margin: 42, foot: 56 } as const;

export const MEASURE = PAPER.width - 2 * PAPER.margin;

export interface Cell {
  readonly text: string;
  readonly style: Style;
  /** From the left margin. */
  readonly x: number;
  readonly width: number;
  readonly alignRight?: boolean;
}

interface RowLook {
  readonly padding?: number;
  readonly fill?: string;
  /** The colour of a line below it. */
  readonly rule?: string;
}

const LEADING = 1.3;

/** What goes where, worked out before anything is drawn, so that each page can say how many there are. */
export class Pages {
  private page: Mark[] = [];
  readonly all: Mark[][] = [this.page];
  y: number = PAPER.margin;
  /** What each further page starts with, while a table goes on. */
  runningHead?: () => void;

  constructor(readonly typesetter: Typesetter) {}

  /** Goes to a new page, unless this much is left of the present one. */
  need(height: number): void {
    if (this.y + height <= PAPER.height - PAPER.foot) return;
    this.all.push((this.page = []));
    this.y = PAPER.margin;
    this.runningHead?.();
  }

  box(x: number, down: number, width: number, height: number, colour: string): void {
    this.page.push({ x: PAPER.margin + x, y: this.y + down, width, height, colour });
  }

  heightOf(paragraph: string, style: Style): number {
    return this.typesetter.lines(paragraph, style, MEASURE).length * style.size * LEADING;
  }

  paragraph(text: string, style: Style, padding = 2): void {
    this.row([{ text, style, x: 0, width: MEASURE }], { padding });
  }

  /** Cells side by side. A row stays on one page, unless it is too tall for half of one. */
  row(cells: readonly Cell[], { padding = 0, fill, rule }: RowLook = {}): void {
    const set = cells.map((cell) => ({ ...cell, lines: this.typesetter.lines(cell.text, cell.style, cell.width) }));
    const size = Math.max(...cells.map(({ style }) => style.size));
    const count = Math.max(...set.map(({ lines }) => lines.length));
    const height = count * size * LEADING + 2 * padding;
    this.need(Math.min(height, PAPER.height / 2));
    if (fill) this.box(0, 0, MEASURE, height, fill);
    this.y += padding;
    for (let index = 0; index < count; index++) {
      this.need(size * LEADING);
      for (const { lines, style, x, width, alignRight } of set) {
        const line = lines[index];
        if (line)
          this.page.push({
            x: PAPER.margin + x + (alignRight ? width - line.width : 0),
            y: this.y + size,
            line,
            style,
          });
      }
      this.y += size * LEADING;
    }
    this.y += padding;
    if (rule) this.box(0, 0, MEASURE, 0.4, rule);
  }
}
