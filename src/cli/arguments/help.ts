// The text of --help. Its lines on commands and settings come from their own tables.
import { SETTING_NAMES } from "../../core/host.ts";
import { ROLE_WORDS } from "../../formats/read/fields/corrections.ts";
import { SETTINGS } from "../../formats/read/fields/settings.ts";
import { VIEWS } from "../views/views.ts";

const commands = Object.entries(VIEWS).map(([name, { help }]) => `  ${name.padEnd(18)} ${help}`);

const option = (name: string, [argument, meaning]: readonly string[]): string =>
  `  ${`--${name} ${argument}`.padEnd(20)} ${meaning.replaceAll("\n", `\n${" ".repeat(23)}`)}`;

const settings = SETTING_NAMES.map((name) => option(name, SETTINGS[name].help));

// Commands that share their flags are listed together.
const questionOptions = [...new Set(Object.values(VIEWS).map(({ flags }) => flags))].flatMap(
  (flags) => {
    const names = Object.entries(VIEWS).flatMap(([name, view]) =>
      view.flags === flags ? name : [],
    );
    return Object.entries(flags ?? {}).map(([name, [argument, meaning]]) =>
      option(name, [argument, `${meaning}, for ${names.join(" and ")}`]),
    );
  },
);

export const HELP = `Exact optimisation under bipolar fuzzy relational equations.

Usage: bifre COMMAND [FILE…] [OPTIONS]

Commands
${commands.join("\n")}
  generate           A random problem that has a solution, as JSON or with --format csv as a sheet
  template           A CSV file to fill in, with any t-norm and settings that options give

A FILE is JSON, CSV, xlsx, HTML, Markdown, LaTeX, or a script, notebook or printout of MATLAB, Python,
R, Julia or Mathematica, and - is standard input. It holds a whole problem, or the part that it is
named after: aPlus.csv, aMinus.csv, b.csv, c.csv. What was read from where is said on standard error.
solve-matrix takes the inputs A and then the outputs B, as two files or two sheets.

Options, which override the files
  --tnorm NAME[:P]     Such as product, yager:2 or "generator:(1-x)^2"
  --parameter P        The t-norm's parameter
  --a-plus, --a-minus, --b, --c, --x FILE
                       One part. For --b, --c and --x also a list: --x 0.4,0.64
                       FILE:NAME picks one of its variables, tables or sheets: --a-plus model.m:R
  --b-column NAME      The column of a table that holds b: its heading, letter or number
  --skip NAME          Leave out a table's row or column: its label, row number or column letter
  --role NAME=ROLE     Say what a row or column is: ${ROLE_WORDS.join(", ")}
  --empty 0            Read a matrix's empty cells as 0
  --transposed         The matrices have a row for each variable, as in x∘A = b
  --encoding NAME      For files that are not UTF-8 or UTF-16, such as gbk or windows-1256
  --relation R         "=", "<=" or ">=", for all rows
${settings.join("\n")}
  --work N             Stop after about N milliseconds of work
  --gap G              Stop within this relative distance of the bound
  --time-limit SECONDS Stop as Ctrl-C does, with exit code 4
  --cases FILE         Ask once for each row of a table of right sides, or each line of JSON Lines
  --vary NAME=VALUES   Ask once for each value of parameter, margin, c[VARIABLE] or b[EQUATION].
                       VALUES is a list, 1,2,5, or FROM..TO:STEPS: 0..1:11 is 11 values.
${questionOptions.join("\n")}
  --url URL            Ask a deployment. Its key, if any, goes in BIFRE_KEY.
  --job                With solve and --url: run as a job, for a long search
  --verbose            With solve: log the search, and say where the work went
  --format F           table, json, csv or latex
  --json               The same as --format json
  --all                On a terminal, show long tables in full
  -h, --help           -v, --version

Options of generate, beside --tnorm, --composition and --relation
  --equations M, --variables N
  --seed S             Default 1. A range, such as 1..20, gives JSON Lines for --cases.
  --bipolar            Give it an A- too
  --difficulty D       From 0, the default, to 1

Example
  bifre template > problem.csv
  bifre solve problem.csv --tnorm lukasiewicz

Ctrl-C stops a solve and prints the best solution so far. It cancels a job.

Exit codes
  0 done    1 failed    2 bad input    3 no solution, or x is not one
  4 cut short by a limit    130 interrupted
`;
