import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { describeError, framesOf } from "~/platform/log.server";
import { OwnerError } from "~/platform/owner-error";
import { packageDir, starterDir } from "~/platform/package.server";
import { version } from "../../package.json";
import { type Command, type Invocation, Misuse, type Terminal } from "./command";
import { COMMANDS } from "./commands";
import { COMMON_OPTIONS, helpFor, overview, requiredOptions } from "./help";

const SUCCESS = 0;
const FAILURE = 1;
const MISUSE = 2;

/** Returns the exit status. */
export async function runCommandLine(argv: readonly string[], terminal: Terminal): Promise<number> {
  if (argv[0] === "--version") {
    terminal.print(version);
    return SUCCESS;
  }
  const common = parseArgs({ args: [...argv], options: parserOptions(COMMON_OPTIONS), strict: false });
  const words = common.positionals;
  const command = COMMANDS.find(({ name }) => name.split(" ").every((word, position) => words[position] === word));
  if (!command) return explainCommands(words, common.values.help === true, terminal);
  if (common.values.help) {
    terminal.print(helpFor(command));
    return SUCCESS;
  }

  let invocation: Invocation | undefined;
  try {
    invocation = parseInvocation(command, argv, terminal);
    const run = await command.load();
    return (await run(invocation)) ? SUCCESS : FAILURE;
  } catch (error) {
    if (!invocation || error instanceof Misuse) {
      terminal.tell(`${describeError(error)}\n\n${helpFor(command)}`);
      return MISUSE;
    }
    terminal.tell([describeError(error), ...(isForTheOwner(error) ? [] : framesOf(error))].join("\n"));
    return FAILURE;
  }
}

/** The system's own refusals, such as a folder that may not be written, name their cause and are no fault in Dues. */
function isForTheOwner(error: unknown): boolean {
  return error instanceof OwnerError || (error instanceof Error && "syscall" in error);
}

function explainCommands(words: string[], helpWanted: boolean, { print, tell }: Terminal): number {
  const group = COMMANDS.filter(({ name }) => name.startsWith(`${words[0]} `));
  const text = overview(group.length > 0 ? group : COMMANDS);
  const unknown = words.length > (group.length > 0 ? 1 : 0) && words[0] !== "help";
  if (!unknown && (helpWanted || words[0] === "help")) {
    print(text);
    return SUCCESS;
  }
  tell(unknown ? `There is no command "${words.slice(0, 2).join(" ")}".\n\n${text}` : text);
  return MISUSE;
}

function parseInvocation(command: Command, argv: readonly string[], terminal: Terminal): Invocation {
  const options = parserOptions({ ...command.options, ...COMMON_OPTIONS });
  const { values, positionals } = parseArgs({ args: [...argv], options, allowPositionals: true });
  const args = positionals.slice(command.name.split(" ").length);
  const expected = command.args ?? [];
  const missing = expected[args.length];
  if (missing && !missing.startsWith("[")) throw new Error(`${missing} is missing.`);
  const omitted = requiredOptions(command).find(({ name }) => !values[name]);
  if (omitted) throw new Error(`${omitted.usage} is missing.`);
  if (args.length > expected.length) throw new Error(`"${args[expected.length]}" is one argument too many.`);

  const option = (name: string): string | undefined => (typeof values[name] === "string" ? values[name] : undefined);
  const site = option("site");
  const siteDir = site ? resolve(terminal.cwd, site) : defaultSiteDir(terminal.cwd);
  return { ...terminal, siteDir, args, option, flag: (name) => values[name] === true };
}

function parserOptions(options: NonNullable<Command["options"]>): Record<string, { type: "string" | "boolean" }> {
  return Object.fromEntries(
    Object.entries(options).map(([name, { value }]) => [name, { type: value ? "string" : "boolean" }]),
  );
}

function defaultSiteDir(cwd: string): string {
  return cwd === packageDir() && !existsSync(join(cwd, "site.yaml")) ? starterDir() : cwd;
}
