#!/usr/bin/env node
import { CommanderError } from "commander";
import { ConfigError, ModelError, ScoreMismatchError } from "../engine/index.ts";
import { InputError } from "../formats/input-error.ts";
import { faultInModel } from "./own-model/module.ts";
import { program } from "./program.ts";
import { guardStreams } from "./streams.ts";
import { complain } from "./terminal.ts";

guardStreams();

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    if (error.exitCode !== 0) process.exitCode = 2;
  } else if (error instanceof InputError || error instanceof ConfigError || error instanceof ModelError) {
    // A throw in the user's own rule has a line to point at.
    complain(((error.cause !== undefined && faultInModel(error)) || error).message);
    process.exitCode = 2;
  } else if (error instanceof ScoreMismatchError) {
    complain(error.message);
    process.exitCode = 1;
  } else {
    const fault = faultInModel(error);
    if (!fault) throw error;
    complain(fault.message);
    process.exitCode = 2;
  }
}
