// The command line's arguments. Each command is loaded only when it runs, to start fast.
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { TARGETS } from "../../grammar/model/target";
import { version } from "../../package.json";
import { UserError } from "../workspace/user-error";
import { oneLine } from "./output";

const COULD_NOT_RUN = 2;
const EXIT_STATUS = `
Exit status:
  0  fine
  1  check found an error, diff a change that breaks stored data, or decode a
     record that does not fit
  2  the command could not do its job`;

const program = new Command("dbl-layout")
  .description("Byte offsets, layouts and declaration errors for Synergy DBL and PL/B records.")
  .version(version)
  .exitOverride()
  .addHelpText("afterAll", EXIT_STATUS)
  .configureHelp({ showGlobalOptions: true })
  .configureOutput({
    outputError: (message) => complain(`${message.replace(/^error: /, "").trim()} (see dbl-layout --help)`),
  });

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function wholeNumber(value: string): number {
  if (!/^\d{1,15}$/.test(value)) throw new InvalidArgumentError("Give a whole number, 0 or more.");
  return Number(value);
}

program
  .option(
    "--root <dir>",
    "the folder that holds the code base (default: the nearest with dbl-layout.json, a solution or .git)",
  )
  .option("--config <file>", "the configuration to use instead of the nearest dbl-layout.json")
  .addOption(new Option("--target <target>", "the system that the code is compiled for").choices(["auto", ...TARGETS]))
  .option("--compiler <version>", "the Synergy version, such as 9.1.5 or 10.3 (default: the project's, else 12)")
  .option("-D, --define <name[=text]>", "define a macro; repeatable", repeated)
  .option("-I, --include-path <dir>", "also look for includes here; repeatable", repeated)
  .option("--logical <name=dir>", "the folder of a logical; repeatable", repeated)
  .option("--schema <file>", "a Repository schema; repeatable", repeated)
  .option("--encoding <encoding>", "of source and data files (default: auto)");

/** Adds a command whose `--format` is one of `formats`, the first by default. */
function command(usage: string, description: string, formats: readonly string[] = []): Command {
  const added = program.command(usage).description(description);
  return formats.length > 0
    ? added.addOption(new Option("--format <format>", "of the output").choices(formats).default(formats[0]))
    : added;
}

command("check [paths...]", "report the faults of files and folders (default: .)", ["text", "json", "sarif"]).action(
  async (paths: string[], _own: unknown, self: Command) =>
    (await import("./check")).check(paths, self.optsWithGlobals()),
);

command("layout <files...>", "print the layouts of source files, or the keys of ISAM files", [
  "table",
  "json",
  "csv",
  "markdown",
])
  .option("--name <name>", "only this record or structure; a dotted scope may go before it")
  .action(async (files: string[], _own: unknown, self: Command) =>
    (await import("./layout")).layout(files, self.optsWithGlobals()),
  );

const ONE_NAME = "the record or structure; a dotted scope may go before it (default: the only one)";

command("decode <file> [data]", "split the records of a data file (- is standard input) into fields", [
  "table",
  "json",
  "csv",
  "raw",
])
  .usage("[options] <file> <data>\n       dbl-layout decode [options] <data>")
  .option("--name <name>", ONE_NAME)
  .addOption(
    new Option("--framing <framing>", "whether records end in a newline or have a fixed length")
      .choices(["auto", "lines", "fixed"])
      .default("auto"),
  )
  .option("--pad", "fill short lines with blanks, instead of reporting them")
  .option("--skip <n>", "leave out this many leading records", wholeNumber)
  .option("--skip-bytes <n>", "leave out this many leading bytes, such as a header", wholeNumber)
  .option("--limit <n>", "stop after this many records", wholeNumber)
  .option("--where <field=text>", "only the records whose field has this value; repeatable", repeated)
  .option("--bom", "start CSV with a byte order mark, which Excel needs to read UTF-8")
  .option("--big-endian", "integers have their highest byte first")
  .action(async (file: string, data: string | undefined, _own: unknown, self: Command) =>
    (await import("./decode")).decode(file, data, self.optsWithGlobals()),
  );

command("diff [paths...]", "say what changed between two files, or since a git revision", ["text", "json"])
  .usage("[options] <old> <new>\n       dbl-layout diff [options] --git <revision> [paths...]")
  .option("--git <revision>", "compare the work tree, or the given files and folders, with this revision")
  .option("--name <name>", "only this record or structure; repeatable", repeated)
  .addOption(new Option("--fail-on <what>", "also exit with 1 if these have changed").choices(["keys"]))
  .action(async (paths: string[], _own: unknown, self: Command) =>
    (await import("./diff")).diff(paths, self.optsWithGlobals()),
  );

command("labels <file>", "print a record's member names, as %RECORDLABELS gives them")
  .option("--name <name>", ONE_NAME)
  .addOption(
    new Option("--mode <mode>", "0 puts the record's name before each, 1 does not").choices(["0", "1"]).default("0"),
  )
  .action(async (file: string, _own: unknown, self: Command) =>
    (await import("./labels")).labels(file, self.optsWithGlobals()),
  );

command("lsp", "run the language server")
  .option("--stdio", "talk over standard input and output (the default)")
  .option("--clientProcessId <id>", "stop when this process has ended")
  .action(async (_own: unknown, self: Command) => (await import("./lsp")).lsp(self.optsWithGlobals()));

function complain(message: string): void {
  process.stderr.write(`dbl-layout: ${oneLine(message)}\n`);
}

program.parseAsync().catch((error: unknown) => {
  if (error instanceof UserError) complain(error.message);
  else if (!(error instanceof CommanderError)) complain(`This is a fault in dbl-layout, not in your files: ${error}`);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : COULD_NOT_RUN;
});
