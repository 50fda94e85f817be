// The smallest parts of the schema.
import * as v from 'valibot';

type Immutable<Value> = Value extends readonly (infer Item)[]
  ? readonly Immutable<Item>[]
  : Value extends object
    ? { readonly [Key in keyof Value]: Immutable<Value[Key]> }
    : Value;

/** The type of what a schema accepts. */
export type Infer<Schema extends v.GenericSchema> = Immutable<v.InferOutput<Schema>>;

export const text = v.string();
export const texts = v.array(text);
export const flag = v.boolean();
export const mark = v.optional(v.literal(true));
export const count = v.pipe(v.number(), v.integer(), v.minValue(0));
export const at = v.object({ file: text, line: count, column: count });
