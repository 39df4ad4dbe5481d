import { titled } from "../shared/text.ts";
import type { City } from "./problem.ts";

export const cityName = ({ name }: City): string => titled("City", name);
