//! The examples. Each title and comment is written as `«English|Chinese»`.

import type { Script } from "../engine/protocol";
import { chinese } from "../words/chinese";
import { english, type Words } from "../words/english";
import { words } from "../words/language";

export interface Example extends Script {
  title: string;
}

const EXAMPLES: [Example, ...Example[]] = [
  {
    dialect: "ourc",
    title: "«A first look|快速導覽»",
    text: `1
// «Change anything. Results follow as you type.|隨意修改，結果會跟著你的輸入更新。»
salary := 3000;
bonus := 0.5 * salary;
(salary + bonus) * 12 / 7;
7 / 2 > 3;

// «An error drops the rest of its line.|出錯之後，同一行剩下的部分會被略過。»
12 * salry; 1 + 1;

// «Which error wins? Click each, and open Inside.|會報哪個錯誤？點選指令，再打開「剖析」。»
1 + x $;
x $;

quit
`,
  },
  {
    dialect: "ourc",
    title: "«Which error wins|錯誤的先後順序»",
    text: `1
// «Each token is judged before the next is read.|每個 token 都先檢查完，才讀下一個。»
1 + x $;
1 + x y;
- x;
1 < 2 < 3;

// «A name that opens a command waits for one token.|指令開頭的名稱，要多等一個 token 才檢查。»
x + y z;
x y;
x $;

// «A written zero fails at once, a computed one last.|除數寫成零會立刻出錯，算出零則最後才出錯。»
3 / 0 + $;
3 / (1 - 1) + $;
3 / (1 - 1);
quit
`,
  },
  {
    dialect: "ourc",
    title: "«Ints and floats|整數與浮點數»",
    text: `1
6 / 3;
7 / 2;
2 * 1.5 + 1;
.35 + 43.;

// «Floats within 0.0001 are equal.|相差不超過 0.0001 的浮點數視為相等。»
1.00005 = 1;
1.0002 > 1;

// «Only a number takes a sign.|只有數字可以帶正負號。»
2 - -3;
-(3);
quit
`,
  },
  {
    dialect: "ourc",
    title: "«Lines, and the end of input|跨行與輸入結束»",
    text: `1
// «A command may span lines, and a line may hold several.|指令可以跨行，一行也可以有好幾個指令。»
total := 10 *
  4.5;
total + 1; total + 2;

// «After an error, the next line starts a new command.|出錯之後，下一行就是新的指令。»
1 + x +
5;

// «The input ends inside this command.|這個指令還沒寫完，輸入就結束了。»
total *
`,
  },
  {
    dialect: "desk",
    title: "«A circle|圓的面積»",
    text: `# «An assignment is an expression.|指定本身也是運算式。»
area = pi * (r = 2.5) * r
r; area / 1e7

# «A name without a value counts as 0.|沒有值的名稱會被當作 0。»
aera + 1
1 / (r - 2.5)
`,
  },
  {
    dialect: "expr",
    title: "«A triangle|三角形»",
    text: `# «The angle opposite c, in degrees.|c 邊所對的角，單位是度。»
a = 7
b = 5
c = 4
acos((a^2 + b^2 - c^2) / (2 * a * b)) * 180 / pi

# «A sign binds tighter than a power.|正負號比次方先算。»
-2^2
sqrt(c - a)
`,
  },
  {
    dialect: "rb",
    title: "«Compound interest|複利»",
    text: `# «Ten years at 4 per cent.|年利率 4%，存十年。»
rate = 0.04; years = 10
1000 * (1 + rate) ** years
clear PI
list
PI * 2
exit
`,
  },
];

/** In the page's language. */
export function examples(): Example[] {
  return EXAMPLES.map((example) => translated(example, words));
}

export function firstExample(): Example {
  return translated(EXAMPLES[0], words);
}

/** The example that has this text in either language, in the page's language. */
export function exampleWith(text: string): Example | undefined {
  const found = EXAMPLES.find((example) =>
    [english, chinese].some((language) => translated(example, language).text === text),
  );
  return found && translated(found, words);
}

export function isExample(text: string): boolean {
  return exampleWith(text) !== undefined;
}

function translated({ dialect, title, text }: Example, language: Words): Example {
  const translate = (both: string): string =>
    both.replace(/«(.*?)\|(.*?)»/g, language === english ? "$1" : "$2");
  return { dialect, title: translate(title), text: translate(text) };
}
