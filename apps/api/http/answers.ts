import { type ZodDto, ZodResponse } from 'nestjs-zod';
import type { z } from 'zod';

/** The answer's schema, for the OpenAPI document and for what goes out. 202 is for a run that has only been started. */
export function Answers(type: ZodDto<z.ZodType, true>, status: 200 | 201 | 202 = 200): MethodDecorator {
  return ZodResponse({ type, status }) as MethodDecorator;
}
