//! The page's words in English. Backticks set code, and `{name}` is filled in as code too.

import type {
  Answer,
  Dropped,
  Fix,
  Heading,
  LikeContents,
  Mark,
  NamedMistake,
  Question,
  Refusal,
  StatedRule,
  Subject,
  TopicName,
  Verdict,
} from "../engine/protocol";

const BROWSERS = new Intl.ListFormat("en", { type: "disjunction" }).format(OLDEST_BROWSERS);

const count = (n: number, noun: string): string =>
  `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

/** What a comparison has found, by sort. */
interface Tally {
  commands: number;
  mistakes: number;
  unexplained: number;
  chosen: number;
}

/** Where a finding's example stands, and how many lines of output the finding accounts for. */
interface Sighting {
  file: string | null;
  outputLine: number | null;
  lines: number;
}

export const english = {
  tag: "en",
  name: "English",
  playground: "playground",
  dialect: "Dialect",
  examples: "Examples",
  new: "New",
  myScripts: "My scripts",
  noScripts: "Each script that you write or open is kept here, in this browser.",
  lines: (n: number) => count(n, "line"),
  notStored: "in this tab only",
  delete: "Delete",
  undoDelete: "Undo",
  open: "Open",
  save: "Save",
  share: "Share",
  copy: "Copy",
  copied: "Copied",
  download: "Download",
  dismiss: "Dismiss",
  editor: "Editor",
  views: "Views",
  placeholder: "Type a command, or drop a file here.",
  testNumber: "test number",
  completions: "Completions",
  more: (n: number) => `and ${n.toLocaleString("en")} more`,

  tally: (errors: number, warnings: number) =>
    [errors && count(errors, "error"), warnings && count(warnings, "warning")]
      .filter(Boolean)
      .join(", "),
  noErrors: (commands: number) =>
    commands ? `${count(commands, "command")}, no errors` : "No errors",
  report: "Report",
  previousReport: "Previous report",
  nextReport: "Next report",
  fix: "Fix",
  guess: "Try",
  fixMessage: (fix: Fix) => fix.message,
  summary: {
    example: "Example",
    operators: "Operators",
    functions: "Functions",
    predefined: "Predefined",
    keywords: "Keywords",
  } satisfies Record<Heading, string>,
  needsSemicolon: "Every command ends with `;`.",
  refusals: {
    binary: "This text holds binary data, so it is not run.",
    tooLarge: "This script, or what it prints, is too large for the page. The run stops early.",
  } satisfies Record<Refusal, string>,

  isSource: "This looks like a program's source, not a script.",
  sourceAdvice:
    "The editor is for the commands that your interpreter reads. To find the interpreter's bugs, run `ourc grade main.cpp` in a terminal, or give its output to Compare.",

  transcript: "Transcript",
  transcriptHint: "Exactly what is printed. Select an answer to see its command.",
  transcriptLacksErrors: "Exactly what is printed. This dialect leaves its errors out of it.",
  nothingPrinted: "Nothing is printed yet.",

  inside: "Inside",
  noCommand: "Type a command, and see here how it is read.",
  tokenByToken: "Token by token",
  token: "Token",
  skipped: "skipped",
  /** `kind` is as `ourc tokens` names it. */
  tokenKind: (kind: string) => kind,
  stepOf: (step: number, steps: number) => `${step} of ${steps.toLocaleString("en")}`,
  firstToken: "First token",
  previousToken: "Previous token",
  nextToken: "Next token",
  lastToken: "Last token",
  questions: {
    recognized: "Recognized?",
    allowed: "Allowed here?",
    defined: "Defined?",
  } satisfies Record<Question, string>,
  marks: {
    yes: "yes",
    no: "no",
    warned: "no, and it counts as 0",
    later: "not yet",
    blank: "not asked",
  } satisfies Record<Mark, string>,
  nowJudged: "Now the waiting name is judged. ",
  answers: {
    notAsked: "Not asked: an earlier question has failed.",
    recognized: "{token} is a token of the kind {kind}.",
    unrecognized: "{token} is no token of this language.",
    endOfInput: "There is no token: the input ends here.",
    allowed: "The grammar allows it here.",
    cannotOpen: "No command can start with {token}.",
    needsOperand: "An operand must come here, and {token} cannot start one.",
    needsNumber: "Only a number may follow a sign.",
    needsUnsigned: "An operand must follow the sign, without a second sign.",
    needsOpen: "A `(` must follow the name of a function.",
    needsClose: "{token} can neither continue this expression nor close its `(`.",
    needsName: "The name of a variable must come here.",
    needsEnd: "{token} can neither continue this command nor end it.",
    secondComparison: "A command has at most one comparison, and {token} would be its second.",
    assignedComparison: "A comparison must be the whole command, so it cannot be assigned.",
    nestedComparison: "A comparison must be the whole command, so it cannot stand in parentheses.",
    misplacedAssignment: "{token} must follow a single name, where an assignment may start.",
    unopened: "A `)` must close a `(`, and none is open.",
    unfinished: "The command is not complete.",
    constant: "The name before it is a constant, and cannot be assigned.",
    tooDeep: "It would nest deeper than the interpreter's limit.",
    noName: "Only names are looked up.",
    reserved: "{name} is a word of the language, and is not looked up.",
    waits: "Not yet. If {assign} comes next, {name} needs no value, so it waits for that token.",
    assigned: "{name} is being assigned, so it needs no value.",
    defined: "{name} has a value.",
    undefined: "{name} has no value.",
    readAsZero: "{name} has no value, and this dialect takes it as 0.",
  } satisfies Record<Answer, string>,
  whyItWins: "Why this error wins",
  result: "Result",
  verdicts: {
    done: "Every token passes, and only then is the command carried out.",
    quit: "This command ends the program. Nothing after it is read.",
    unrecognized:
      "Nothing has failed before {token}, and it is no token of this language. Reading stops there.",
    unexpected:
      "Nothing has failed before {token}. It is recognized, but it is not allowed here. Reading stops there.",
    undefined:
      "{name} is recognized and allowed, so it is looked up at once, before the next token is read. It has no value, and reading stops there.",
    undefinedLate:
      "{name} opens the command, so it waits for the next token. {token} is allowed and is not {assign}, so {name} is then looked up. It has no value, and reading stops at {token}.",
    unfinished: "No token has failed, but the input ends before the command does.",
    zeroDivisor:
      "A divisor that is written as zero fails as soon as it is read, without waiting for the end of the command.",
    hugeLiteral: "A number that is too large for its type fails as soon as it is read.",
    evaluation:
      "Every token passes, so the whole command is evaluated. One operation has no result, and the tree shows which.",
  } satisfies Record<Verdict, string>,
  brokenRule: (rule: string) => `The rule: ${rule}`,
  unjudged:
    "{name} is not looked up. Before {assign} it would need no value, so it waits until the next token has passed, and reading stops before that.",
  outranked: {
    recognized: "{token} is unrecognized, but it is never read.",
    allowed: "{token} would be unexpected, but it is never read.",
    defined: "{token} has no value, but it is never looked up.",
  } satisfies Record<Question, string>,
  dropped: {
    line: "The rest of the line is skipped.",
    statement: "The rest of the statement is skipped.",
  } satisfies Record<Dropped, string>,
  tree: "Tree",
  treeHint: "Point at a node to light its text.",
  noTree: "A command has a tree only if all its tokens pass.",
  nothingToCompute: "This command computes nothing, so it has no tree.",
  failsHere: "fails here",
  failsWithin: "fails within",
  unfold: "show more",
  wholeTree: "Back to the whole tree",

  compare: "Compare",
  compareInput: "Take an input",
  inputs: {
    suite: "The whole test suite",
    script: "The script in the editor",
    like: "Tests like the script",
  },
  suiteHint:
    "One file that tries each rule in each place, so that one run shows even a rare bug. Your script stays as it is.",
  scriptHint: "Your own commands, or 20 random ones on a topic.",
  likeHint:
    "For a hidden test that fails. Put the problem's visible test in the editor. The file repeats it with other numbers and operators, with edge values, and in other orders.",
  likeContents: ({ commands, isWhole, tests }: LikeContents) =>
    [
      `It has ${count(commands, "command")} from the script`,
      tests > 0
        ? `, and then ${count(tests, "more test")}.`
        : ", and no fair test like it can be made.",
      isWhole ? "" : " The rest of the script is left out.",
    ].join(""),
  nothingToVary:
    "No tests can be made. The script must open with a finished command, of ordinary length.",
  likeMayBeStale:
    "If you have changed the script since you downloaded like.txt, download it and run it again.",
  topic: "Topic",
  newTest: "New test input",
  copyInput: "Copy input",
  noTestNumber: "This script has no test number, and your program will expect one.",
  addTestNumber: "Add it",
  compareRun: "Run your program on it",
  compareRunHint:
    "Put the file beside your program, and use your program's name. For Java, write `java Main`.",
  compareOutput: "Your program's output",
  outputPlaceholder: "Drop output.txt here, or paste the output. A copy of the console will do.",
  chooseOutput: "Choose a file",
  onlyOurC: "Outputs can be compared in the OurC dialect only.",
  comparing: "Comparing…",
  outputMoved: {
    suite: "This output belongs to the test suite, so it is compared with that.",
    script: "This output belongs to the script in the editor, so it is compared with that.",
    like: "This output belongs to the tests like the script, so it is compared with those.",
  },
  consoleCopy:
    "This seems to be a copy of a console, so only its last run was compared. Lines such as these were left out. If your program printed them, they are wrong.",
  typedInput:
    "What you typed stands among the answers and was left out, so spaces and line ends are not checked exactly.",
  emptyOutput:
    "The output is empty. Check that your program reads standard input and not a file, and that it does not crash before it prints.",
  same: {
    suite: (commands: number) =>
      `Your output is right for the suite's ${count(commands, "command")}.`,
    script: (commands: number) =>
      `Your output is right for this script's ${count(commands, "command")}.`,
    like: (commands: number) =>
      `Your output is right for the ${count(commands, "command")} of like.txt.`,
  },
  suiteCovers: (topics: string[]) =>
    `They cover: ${topics.join("; ").toLowerCase()}. They leave out long inputs, other ways to end the input, and the rules that the course leaves open.`,
  scriptCovers: "That says nothing of other commands. The whole test suite tries each rule.",
  likeCovers:
    "A hidden test can still differ in other ways. Try the problem's other visible test, and then the whole test suite.",
  gradeCovers:
    "To try long and random inputs too, and to catch crashes, run `ourc grade main.cpp` in a terminal.",
  gradeDoesMore: (command: string) =>
    `\`${command}\` does all this in one step, and tests each mistake on new inputs.`,
  findingsTally: ({ commands, mistakes, unexplained, chosen }: Tally) =>
    `${count(commands, "command")} compared: ${[
      mistakes && count(mistakes, "mistake"),
      unexplained && count(unexplained, "unexplained difference"),
      chosen && `${count(chosen, "difference")} that may be right`,
    ]
      .filter(Boolean)
      .join(", ")}.`,
  mistakeTitle: (mistake: NamedMistake) => mistake.title,
  mistakeCause: (mistake: NamedMistake) => mistake.cause,
  subjects: {
    wrongAnswer: "An answer differs",
    missingAnswer: "An answer is missing",
    extraLine: "There is an extra line",
    stops: "The output stops here",
    quits: "The program quits at this command",
    loops: "The program seems to loop",
    frame: "What is printed around the answers differs",
  } satisfies Record<Subject, string>,
  mayBeRight:
    "Your program may be right. The course leaves this open, and the expected line is only what ourc chose.",
  lostLines:
    "A program that crashes loses the lines that it has not flushed, so the cause may lie later. Call `fflush(stdout)` or use `endl` after each answer, and run it again.",
  loopAdvice:
    "The output is far too long for this input, so only its start was compared. Check that each loop that reads takes a character every time round, and stops at the end of the input.",
  repeats: "Repeats",
  example: "Input",
  after: "After",
  expected: "Expected",
  actual: "Yours",
  rule: "Rule",
  stateRule: (rule: StatedRule) => rule.english,
  cause: "Usual cause",
  whereSeen: ({ file, outputLine, lines }: Sighting) =>
    [
      file && `The input is from ${file}.`,
      outputLine && `Yours is line ${outputLine.toLocaleString("en")} of the output.`,
      lines > 1 && `It accounts for ${count(lines, "line")} in all.`,
    ]
      .filter(Boolean)
      .join(" "),
  otherLines: (n: number) => `${count(n, "more line")} ${n === 1 ? "differs" : "differ"}.`,
  sourceForOutput:
    "This is a program's source, which this page cannot run. Run it as above, and give its output here. Or run `ourc grade main.cpp` in a terminal.",
  noLine: "no line",
  binaryOutput: "This is binary data, and cannot be compared.",
  topics: {
    "": "All topics",
    tokens: "Tokens",
    layout: "Layout and comments",
    precedence: "Precedence",
    signs: "Signs",
    numbers: "Numbers",
    variables: "Variables",
    division: "Division",
    comparisons: "Comparisons",
    errors: "Errors",
    "error-order": "Order of errors",
    recovery: "After an error",
    quit: "Quit",
    sizes: "Long inputs",
  } satisfies Record<TopicName | "", string>,

  newOpened: "This is a new script. Your others are under My scripts.",
  exampleOpened: "The example is open.",
  linkOpened: "The script from the link is open.",
  testMade: "A new test input is in the editor.",
  earlierOpened: "Your earlier script is open.",
  fileOpened: "{file} is open.",
  strayBytes:
    "{file} is open, but some of it is not UTF-8. Choose its encoding before you edit it.",
  wrongEncoding: "Some of {file} is not in this encoding. Choose another before you edit it.",
  editAsItIs: "Edit it as it is",
  sourceFile:
    "{file} is a program's source, which this page cannot run. To find its bugs, run {command} in a terminal, or give its output to Compare.",
  outputFile: "{file} is an interpreter's output, so it went to Compare.",
  openAnyway: "Open it as a script",
  goBack: "Restore my script",
  encoding: "Encoding",
  automatic: "UTF-8 or UTF-16",
  binaryFile: "{file} is a binary file, not text, so it was not opened.",
  largeFile: "{file} is larger than the page's limit of 16 MB, so it was not opened.",
  unreadableFile: "{file} could not be read.",
  damagedLink: "This link is damaged, so its script could not be opened. Nothing was changed.",
  cutLink: "This link was cut short, so the end of its script is missing. Nothing was changed.",
  openPart: "Open what is left",
  partOpened: "What was left of the link's script is open. Its end is missing.",
  latestOpened:
    "This is the script that was saved last in this browser. It may be from another tab.",
  linkCopied: "A link to this script is copied.",
  copyLink: "Copy this link to share the script.",
  link: "Link",
  localLink: " This page is a file, so the link works only where the same file is.",
  longLink: "This script is too long for a link. Save it, and share the file.",
  copyFailed: "The browser did not allow copying. Download the text instead.",
  selectToCopy: "The browser did not allow copying. Select the text, and copy it yourself.",
  storageBlocked:
    "The browser's storage is blocked or full, so a script is in this tab only, and will be lost when the tab closes. Use Save to keep it, or make room under My scripts.",
  engineFailed: "The interpreter could not run this script. Your text is safe.",
  cannotStart: `The interpreter cannot start in this browser. It needs at least ${BROWSERS}.`,
};

export type Words = typeof english;
