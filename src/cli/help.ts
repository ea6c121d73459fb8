export const EXIT = {
  done: 0,
  failed: 1,
  badInput: 2,
  no: 3,
  cutShort: 4,
  interrupted: 130,
} as const;

export const HELP = `Exact linear optimisation under bipolar fuzzy relational equations.

Usage: bifre COMMAND [FILE…] [OPTIONS]

Commands
  solve          The best solution
  verify         Check your own solution, given by --x
  solution-set   All solutions, as boxes
  conflict       A minimal set of equations that have no solution
  closest        The nearest solvable system
  explain        The paper's tables, rules and search tree
  export         The 0-1 model as an LP file
  template       A CSV file to fill in

A FILE is JSON, CSV, xlsx, Markdown, LaTeX, or a script or printout of MATLAB, Python, R, Julia or
Mathematica, and - is standard input. It holds a whole problem, or the part that it is named
after: aPlus.csv, aMinus.csv, b.csv, c.csv. What was read from where is said on standard error.

Options, which override the files
  --tnorm NAME[:P]     Such as product, yager:2 or "generator:(1-x)^2"
  --parameter P        The t-norm's parameter
  --a-plus, --a-minus, --b, --c, --x FILE
                       One part. For --b, --c and --x also a list: --x 0.4,0.64
  --b-column NAME      The column of a table that holds b: its heading, letter or number
  --transposed         The matrices have a row for each variable, as in x∘A = b
  --encoding NAME      For files that are not UTF-8 or UTF-16, such as gbk or windows-1256
  --relation R         "=", "<=" or ">=", for all rows
  --sense min|max
  --tolerance T        How far a row may miss; 1e-4 for data with four decimals
  --work N             Stop after about N milliseconds of work
  --gap G              Stop within this relative distance of the bound
  --max N, --cursor C  The page of solution-set
  --url URL            Ask a deployment. Its key, if any, goes in BIFRE_KEY.
  --job                With solve and --url: run as a job, for a long search
  --json               Print JSON, not a table
  -h, --help           -v, --version

Example
  bifre template > problem.csv
  bifre solve problem.csv --tnorm lukasiewicz

Ctrl-C stops a solve and prints the best solution so far. It cancels a job.

Exit codes
  0 done    1 failed    2 bad input    3 no solution, or x is not one
  4 cut short by a limit    130 interrupted
`;
