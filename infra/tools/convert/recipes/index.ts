import type { Target } from '../../../../domain/formats/conversion';
import type { Recipe } from '../recipe';
import { ffv1 } from './ffv1';
import { jpeg } from './jpeg';
import { mp4 } from './mp4';
import { pdfa } from './pdfa';
import { tiff } from './tiff';
import { wav } from './wav';

export const RECIPES: Record<Target, Recipe> = {
  tiff,
  wav,
  ffv1,
  pdfa,
  jpeg: jpeg({ longestSide: 4096, quality: 85 }),
  thumbnail: jpeg({ longestSide: 256, quality: 80 }),
  mp4,
};
