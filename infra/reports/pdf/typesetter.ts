import { readFileSync } from 'node:fs';
import type { Font } from 'fontkit';
import { unwrapWoff } from './woff';

export type Face = 'plain' | 'bold' | 'code';

export interface Style {
  readonly face: Face;
  readonly size: number;
  readonly colour: string;
}

/** Text in one font. */
interface Run {
  readonly font: Face | 'fallback';
  text: string;
  width: number;
}

export interface Line {
  readonly runs: readonly Run[];
  readonly width: number;
}

const FILES = {
  plain: 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf',
  bold: 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf',
  code: 'dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf',
  // Despite its name, this has Chinese, Japanese, Korean and emoji too.
  fallback: '@fontsource/unifontex/files/unifontex-latin-400-normal.woff',
} as const;

/** A word with the spaces after it, or as much of a path as ends in a slash. */
const UNBROKEN = /[^ /]*[ /]+|[^ /]+/g;

function fontFile(name: Run['font']): Buffer {
  const bytes = readFileSync(require.resolve(FILES[name]));
  return name === 'fallback' ? unwrapWoff(bytes) : bytes;
}

/** Breaks text into lines, and chooses a font for each character. pdfkit has no fallback from one font to another. */
export class Typesetter {
  private readonly fonts = new Map<Run['font'], Font>();
  /** By face and character, at size 1. */
  private readonly glyphs = new Map<string, Readonly<Run>>();

  constructor(private readonly open: (bytes: Buffer) => Font) {}

  lines(text: string, style: Style, room = Infinity): Line[] {
    const paragraphs = text.normalize().split(/\r\n?|[\n\u2028\u2029]/);
    return paragraphs.flatMap((paragraph) => this.wrap(paragraph.replace(/\p{Cc}/gu, ' '), style, room));
  }

  private wrap(paragraph: string, { face, size }: Style, room: number): Line[] {
    let line = { runs: [] as Run[], width: 0 };
    const lines = [line];
    const makeRoom = (width: number): void => {
      if (line.width > 0 && line.width + width > room + 0.01) lines.push((line = { runs: [], width: 0 }));
    };
    for (const word of paragraph.match(UNBROKEN) ?? []) {
      const glyphs = Array.from(word, (character) => this.glyph(face, character));
      const length = glyphs.reduce((sum, { text, width }) => (text === ' ' ? sum : sum + width * size), 0);
      if (length <= room) makeRoom(length);
      for (const { font, text, width } of glyphs) {
        if (text !== ' ') makeRoom(width * size);
        const last = line.runs.at(-1);
        if (last?.font === font) [last.text, last.width] = [last.text + text, last.width + width * size];
        else line.runs.push({ font, text, width: width * size });
        line.width += width * size;
      }
    }
    return lines;
  }

  private glyph(face: Face, character: string): Readonly<Run> {
    const key = face + character;
    const glyph = this.glyphs.get(key) ?? this.findGlyph(face, character);
    this.glyphs.set(key, glyph);
    return glyph;
  }

  /** A character that no font has is written as its number, so that two names never look the same for lack of it. */
  private findGlyph(face: Face, character: string): Run {
    const point = character.codePointAt(0) ?? 0;
    const font = ([face, 'fallback'] as const).find((name) => this.font(name).hasGlyphForCodePoint(point));
    const text = font ? character : `[U+${point.toString(16).toUpperCase()}]`;
    const chosen = this.font(font ?? face);
    const advance = chosen.glyphsForString(text).reduce((sum, { advanceWidth }) => sum + advanceWidth, 0);
    return { font: font ?? face, text, width: advance / chosen.unitsPerEm };
  }

  font(name: Run['font']): Font {
    const font = this.fonts.get(name) ?? this.open(fontFile(name));
    this.fonts.set(name, font);
    return font;
  }
}
