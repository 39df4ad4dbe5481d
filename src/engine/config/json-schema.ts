import * as z from "zod/mini";
import { configSchema } from "./schema.ts";

/** The JSON Schema of a configuration file, for editors. */
export const configJsonSchema = (): Record<string, unknown> => ({
  ...z.toJSONSchema(configSchema, { target: "draft-7" }),
  title: "Plansmith solver configuration",
});
