import type { Font, GlyphRun } from 'fontkit';

/** Up to the combining accents, each character is one glyph that stands where the one before it ends. */
const NEEDS_NO_SHAPING = /^[ -\u02FF]*$/;

/**
 * The font without ligatures or kerning, so that a line is as wide as the sum of its characters. Latin text then needs
 * no shaping at all, which is where a listing of many files would spend most of its time.
 */
export function plainlyLaidOut(font: Font): Font {
  const shape = font.layout.bind(font);
  font.layout = (text: string): GlyphRun => {
    if (!NEEDS_NO_SHAPING.test(text)) return shape(text, { liga: false, clig: false, kern: false });
    const glyphs = font.glyphsForString(text);
    const positions = glyphs.map(({ advanceWidth }) => ({
      xAdvance: advanceWidth,
      yAdvance: 0,
      xOffset: 0,
      yOffset: 0,
    }));
    return {
      glyphs,
      positions,
      // pdfkit scales the positions in place, and only then asks for this.
      get advanceWidth() {
        return positions.reduce((sum, { xAdvance }) => sum + xAdvance, 0);
      },
    } as GlyphRun;
  };
  return font;
}
