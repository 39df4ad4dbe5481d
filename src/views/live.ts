import { createContext } from "react";

/** True while a run keeps sending new plans. */
export const Live = createContext(false);
