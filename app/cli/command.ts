import type { Log } from "~/platform/log.server";
import type { Environment } from "~/platform/settings/configuration";

export interface Terminal {
  environment: Environment;
  cwd: string;
  log: Log;
  /** The command's result, on standard output. */
  print(line: string): void;
  /** Anything else, on standard error. */
  tell(line: string): void;
  untilStopped(): Promise<void>;
}

export interface Invocation extends Terminal {
  siteDir: string;
  /** As many as the command requires, and perhaps its optional one. */
  args: readonly string[];
  flag(name: string): boolean;
  option(name: string): string | undefined;
}

/** Resolves to false if it ran, but found or left something wrong. */
export type Run = (invocation: Invocation) => Promise<boolean>;

export interface Command {
  name: string;
  summary: string;
  /** Such as `EMAIL`. One in square brackets is optional. */
  args?: readonly string[];
  /** An option with a `value` takes one; any other is a flag. */
  options?: Record<string, { value?: string; required?: boolean; help: string }>;
  /** Loaded on use, so that a small command does not wait for the whole site. */
  load(): Promise<Run>;
}

/** A command was called wrongly, in a way that its table of options cannot say. */
export class Misuse extends Error {}
