import { z } from 'zod';

/** Go and Python clients send `null` for an optional field that they have not set. Other nulls stay. */
export function dropNulls(schema: z.core.$ZodType, value: unknown): unknown {
  if (schema instanceof z.ZodOptional) return dropNulls(schema.unwrap(), value);
  if (Array.isArray(value))
    return schema instanceof z.ZodArray ? value.map((item) => dropNulls(schema.element, item)) : value;
  if (!(schema instanceof z.ZodObject) || typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value).flatMap(([name, field]) => {
    if (!Object.hasOwn(schema.shape, name)) return [[name, field]];
    const isUnset = field === null && schema.shape[name] instanceof z.ZodOptional;
    return isUnset ? [] : [[name, dropNulls(schema.shape[name], field)]];
  });
  return Object.fromEntries(entries);
}
