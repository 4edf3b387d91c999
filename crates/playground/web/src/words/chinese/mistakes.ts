//! The named mistakes in Chinese: what the program does, and what usually causes it.
//!
//! In a title, `{a}` reads `a` if the mistake is made with every symbol, and otherwise lists the
//! symbols. `{a|b}` then reads `b`, with the symbols in place of its `#`.

import type { MistakeName } from "../../engine/protocol";

export const mistakes: Record<MistakeName, [title: string, cause: string]> = {
  "late-zero-divisor": ["除數為零要讀到 `;` 之後才發現", "先剖析完整個指令，之後才求值。"],
  "early-zero-divisor": [
    "算出來的除數為零時，指令還沒讀完就報錯",
    "一邊剖析指令，一邊就做了每個運算。",
  ],
  "fraction-as-int": [
    "整數相除而除不盡時，商被印成整數",
    "商沿用了運算元的型別，輸出時又做了轉型，或用了 `%.0f`。",
  ],
  "tie-to-even": [
    "小數第四位恰好是 5 時，捨入到偶數",
    "`printf` 和 `setprecision` 就是這樣捨入的。",
  ],
  "unsigned-zero": [
    "負的浮點數捨入成零時，沒有印出負號",
    "輸出之前，先把值捨入成以千分之一為單位的整數。",
  ],
  "signed-int-zero": [
    "整數的零轉成浮點數之後還帶著正負號",
    "整數存放在 `double` 裡，而 `0 * -1` 在那裡是負零。",
  ],
  "strict-tolerance": ["恰好相差 0.0001 的兩個數不算相等", "判斷式寫成了 `fabs(d) < 0.0001`。"],
  "single-precision": [
    "數字只有 32 位元浮點數的精確度",
    "值存在 `float` 裡，而不是 `double` 或 `long`。",
  ],
  "wrapping-ints": [
    "太大的整數溢位後變成別的數",
    "整數存在 `int` 或 `long` 裡，而且沒有檢查溢位。",
  ],
  "lone-point": ["單獨一個 `.` 被當成 token", "不論後面有沒有數字，`.` 都被當成數字的開頭。"],
  "first-byte": ["非 ASCII 字元只回報了第一個位元組", "輸入是一次讀一個 `char`。"],
  "silent-end": ["沒有 `quit` 就結束的輸入，沒有回答到最後", "一旦讀取失敗，程式就直接結束了。"],
  "tab-unrecognized": [
    "tab 沒有被當成空白",
    "判斷空白時只列了 `' '` 和 `'\\n'`。請改用 `isspace` 或 `Character.isWhitespace`。",
  ],
  "white-space-deleted": [
    "{空白}被直接刪掉，所以無法分隔 token",
    "切 token 之前先刪掉了整行的空白，或是用 `cin >> c` 讀 token 的字元。",
  ],
  "one-command-per-line": [
    "正確的指令之後，同一行剩下的部分也被略過",
    "每個指令之後都清空了該行的緩衝區；只有出錯之後才該清空。",
  ],
  "no-comments": ["`//` 沒有被當成註解的開頭", "讀到 `/` 之後，scanner 沒有再看下一個字元。"],
  "comment-ends-at-semicolon": ["註解遇到 `;` 就結束了", "還沒移除註解，就先用 `;` 把輸入切開了。"],
  "symbol-split": [
    "{兩個字元的符號}沒有被讀成一個 token",
    "讀到第一個字元之後，scanner 沒有檢查這個第二字元。",
  ],
  "symbols-glued": [
    "緊鄰的符號被讀成同一個 token",
    "只要是運算子的字元，scanner 就一直讀下去；其實只有 `:=`、`<>`、`<=` 和 `>=` 是兩個字元。",
  ],
  "character-lost": [
    "緊接在{符號}後面的字元不見了",
    "scanner 多讀了一個字元，卻沒有放回去。請用 `peek` 或 `putback`。",
  ],
  "sign-in-number": [
    "緊接在數字前面的{正負號}被讀成數字的一部分，即使前面是運算元",
    "scanner 把正負號和數字接在一起。正負號本身是一個 token，只有 parser 才知道它的用途。",
  ],
  "underscore-ends-name": [
    "`_` 沒有被當成名稱的一部分",
    "讀名稱的迴圈只檢查了 `isalnum` 或 `Character.isLetterOrDigit`。",
  ],
  "digit-ends-name": [
    "數字沒有被當成名稱的一部分",
    "讀名稱的迴圈只檢查了 `isalpha` 或 `Character.isLetter`。",
  ],
  "underscore-starts-name": [
    "`_` 被允許當名稱的開頭",
    "名稱的第一個字元用了和其他字元一樣的判斷，或照 C 的規則判斷。開頭只能是英文字母。",
  ],
  "case-ignored": [
    "只差在大小寫的名稱被當成同一個變數",
    "名稱被統一轉成大寫或小寫，或是用 `equalsIgnoreCase` 比較。",
  ],
  "reserved-word": [
    "{其他語言的保留字}不能當名稱",
    "scanner 裡有 Project 1 沒有的關鍵字或常數。唯一的關鍵字是 `quit`。",
  ],
  "name-as-number": [
    "{`inf`、`nan` 這類名稱}被讀成數字",
    "只要 `atof`、`strtod` 或 `Double.parseDouble` 接受，token 就被當成數字。請看它的第一個字元來判斷。",
  ],
  "quit-prefix": [
    "以 `quit` 開頭的名稱也會結束程式",
    "用 `strncmp`、`find` 或 `startsWith` 只比較了前四個字元。",
  ],
  "quit-in-any-case": ["`Quit` 和 `QUIT` 也會結束程式", "比較這個字的時候沒有區分大小寫。"],
  "quit-anywhere": [
    "指令中間的 `quit` 也會結束程式",
    "scanner 一讀到 `quit` 就結束程式。這該由剖析指令的函式決定，而且只看第一個 token。",
  ],
  "quit-unexpected": [
    "指令中間的 `quit` 被報成 unexpected，而不是 undefined",
    "`quit` 有自己的 token 種類，而剖析 factor 的函式沒有把它當成名稱。",
  ],
  octal: [
    "開頭是 0 的數字被讀成八進位",
    "基底為 0 的 `strtol`、`%i` 和 `Integer.decode` 都會這樣讀。請指定十進位。",
  ],
  "leading-point-refused": ["數字不能以 `.` 開頭", "scanner 只把 0 到 9 當成數字的開頭。"],
  "trailing-point-refused": ["數字不能以 `.` 結尾", "後面還有數字時，scanner 才肯讀入 `.`。"],
  "trailing-point-is-int": [
    "以 `.` 結尾的數字被當成整數",
    "有小數位數才被當成浮點數。其實只要有 `.` 就是浮點數。",
  ],
  "many-points": [
    "一個數字讀進了不只一個 `.`",
    "讀數字的迴圈把所有數字和 `.` 都讀了進來。遇到第二個 `.` 就該停。",
  ],
  "number-takes-letters": [
    "緊接在數字後面的字母被讀成數字的一部分",
    "只在空白和符號的地方切 token。數字應該在第一個不屬於它的字元之前結束。",
  ],
  "name-takes-point": [
    "緊接在名稱後面、以 `.` 開頭的數字沒有被認出來",
    "只在空白和符號處切 token。名稱遇到第一個不能屬於它的字元就該結束。",
  ],
  "stray-skipped": [
    "{不能當 token 開頭的字元}被直接略過，沒有報錯",
    "scanner 最後一個 `else` 直接去讀下一個字元了。",
  ],
  "stray-unexpected": [
    "{不能當 token 開頭的字元}被報成 unexpected，而不是 unrecognized",
    "scanner 把這個字元做成 token，留給 parser 去拒絕。",
  ],
  "stray-quoted-whole": [
    "回報 unrecognized 的字元時，連後面的文字也印了出來",
    "訊息裡放了整個字，其實只該放第一個字元。",
  ],
  "token-respelt": [
    "回報 unexpected 的數字時，印的是它的值，而不是輸入的原樣",
    "token 只存了轉換後的數值。請把原本的文字也存起來。",
  ],
  "operator-refused": [
    "在文法允許的地方，{某個運算子}卻被拒絕",
    "某個剖析函式的清單裡漏了這個運算子。講義的文法裡，同一份清單出現了好幾次。",
  ],
  "one-operator": [
    "優先順序相同的第二個運算子被拒絕",
    "文法的大括號表示可以重複，該用 `while` 的地方卻寫成了 `if`。",
  ],
  "right-grouping": [
    "優先順序相同的運算子變成由右往左算",
    "剖析函式呼叫自己來讀右運算元。請改用迴圈，把目前的結果留在左邊。",
  ],
  "no-precedence": [
    "`*` 和 `/` 沒有比{ `+` 和 `-` }先算",
    "`+` 或 `-` 之後，文法要的是 term，剖析函式卻只讀了 factor。",
  ],
  "product-takes-sum": [
    "{`*` 或 `/` }把後面整個算式都當成右運算元",
    "`*` 或 `/` 之後，文法要的是 factor，剖析函式卻讀了整個運算式。",
  ],
  "implicit-product": [
    "緊接在運算元後面的 `(` 被當成乘法",
    "處理 `*` 和 `/` 的迴圈也接受了 `(`。OurC 不能省略乘號。",
  ],
  "signed-name": [
    "名稱也被允許帶正負號",
    "剖析 factor 的函式還沒看後面是什麼，就先讀了正負號。只有數字可以帶正負號。",
  ],
  "signed-parenthesis": [
    "括號也被允許帶正負號",
    "剖析 factor 的函式還沒看後面是什麼，就先讀了正負號。只有數字可以帶正負號。",
  ],
  "repeated-sign": [
    "數字被允許帶好幾個正負號",
    "讀到正負號之後，剖析 factor 的函式又呼叫了自己。這時只能讀數字。",
  ],
  "sign-refused": [
    "數字前面的{正負號}被拒絕",
    "剖析 factor 的函式，或判斷 factor 開頭的條件，漏了這個正負號。",
  ],
  "signed-point-refused": [
    "以 `.` 開頭的數字不能帶正負號",
    "正負號之後，只檢查了下一個字元是不是 0 到 9。",
  ],
  "sign-ignored": ["數字前面的 `-` 被忽略了", "正負號有讀到，但不是每一條產生值的路徑都套用了它。"],
  "chained-comparison": [
    "一個指令被允許有好幾個比較",
    "比較運算子是用迴圈讀的。文法最多只允許一個。",
  ],
  "empty-command-skipped": ["單獨一個 `;` 被直接略過，沒有報錯", "空的指令被當成不必做任何事。"],
  "semicolon-unchecked": [
    "任何 token 都能代替 `;` 結束指令",
    "運算式之後讀了一個 token，卻沒有檢查它是不是 `;`。",
  ],
  "close-optional": [
    "沒有發現少了 `)`",
    "讀完括號裡的運算式之後，沒有檢查下一個 token 是不是 `)`。",
  ],
  "operand-unchecked": [
    "少了運算元時，被當成 0",
    "剖析 factor 的函式少了最後一個 `else`，那裡應該回報這個 token。",
  ],
  "undefined-is-zero": [
    "未定義的名稱被當成 0",
    "查不到名稱時傳回了 0，`map[name]` 就是這樣。請先用 `count` 或 `containsKey` 檢查。",
  ],
  "lone-undefined-is-zero": [
    "整個指令只有一個未定義的名稱時，印出了 0",
    "開頭的名稱後面接運算子時有檢查，接 `;` 時卻沒有。",
  ],
  "opening-name-too-early": [
    "還沒檢查下一個 token，就把指令開頭的名稱報成 undefined",
    "只要下一個 token 不是 `:=` 就去查名稱。應該先檢查那個 token 能不能接在名稱後面。",
  ],
  "opening-name-too-late": [
    "指令開頭是未定義的名稱時，後面{合法的 token }被報成 unexpected",
    "可以接在未定義的開頭名稱後面的 token 清單，漏了這一個。",
  ],
  "undefined-unexpected": [
    "未定義的名稱被報成 unexpected",
    "查不到名稱時，走了和語法錯誤相同的路徑。",
  ],
  "late-lookup": [
    "整個指令剖析完才查名稱，所以回報的是後面的錯誤",
    "只有求值的時候才查名稱。parser 每讀到一個名稱就該查。",
  ],
  "lookup-after-next-token": [
    "讀了下一個 token 之後才查名稱",
    "parser 還沒查名稱，就先去取下一個 token。",
  ],
  "scanning-first": [
    "unrecognized 的字元蓋過了更早的錯誤",
    "開始剖析之前，就把整個指令或整行切成 token。應該等 parser 需要時才讀下一個 token。",
  ],
  "line-kept": [
    "出現{錯誤}之後，沒有略過同一行剩下的部分",
    "處理這種錯誤的路徑，少了跳到行尾的那一步。",
  ],
  "drops-to-semicolon": [
    "出現{錯誤}之後，略過的是到 `;` 為止，而不是到行尾",
    "輸入是一次讀一個指令。出錯之後，要略過的恰好是該行剩下的部分。",
  ],
  "next-line-dropped": [
    "出現{錯誤}之後，連下一行也被略過了",
    "換行字元緊接在 token 後面，已經被讀掉了，接著又去略過一整行。",
  ],
  "token-swallowed": [
    "出現{錯誤}之後，多讀了一個 token",
    "處理錯誤時又取了一個 token，然後把它丟掉；而它可能已經在下一行。",
  ],
  "name-line-dropped": [
    "開頭的名稱未定義時，略過的是名稱所在的那一行，而不是下一個 token 所在的那一行",
    "要略過哪一行是看名稱的位置決定的。應該看最後讀到的那個 token。",
  ],
  "error-silent": ["{錯誤訊息}沒有印出來", "錯誤有被捕捉到，但訊息沒有寫到標準輸出。"],
  "value-silent": ["{值|型別是#的值}沒有印出來", "印出結果的分支少了一個，或是判斷了錯誤的型別。"],
  "error-ends-program": [
    "出現{錯誤}之後，程式就結束了",
    "`try` 寫在處理指令的迴圈外面，或是處理錯誤的路徑呼叫了 `exit`。",
  ],
  "error-crashes": [
    "該印出{錯誤訊息}的時候，程式當掉了",
    '丟出的例外沒有人接（`throw "Error"` 丟的不是 `string`），或是沒有檢查就做了運算。',
  ],
  "error-loops": [
    "該印出一次{錯誤訊息}的時候，程式陷入無窮迴圈",
    "出錯的 token 一直沒有被讀掉，所以一再遇到同一個錯誤。",
  ],
  "early-assignment": ["指令出錯了，指定卻還是生效", "還沒檢查 `;` 就先把值存起來了。"],
  "target-defined-early": ["名稱後面一出現 `:=`，它就算有定義了", "值還沒算出來，就先建立了變數。"],
  "lookup-defines": [
    "查詢未定義的名稱，反而定義了它",
    "`map[name]` 會建立它要找的項目。請用 `find` 或 `count`。",
  ],
  "error-wipes-variables": [
    "出現{錯誤}之後，所有變數都不見了",
    "處理錯誤時，連變數表也和 token 一起重設了。",
  ],
  "first-value-kept": [
    "變數一直保留第一次指定的值",
    "第二次指定時又新增了一筆，或用了 `map::insert`，查詢時找到的還是舊的。",
  ],
  "type-kept": [
    "重新指定之後，變數還是原來的型別",
    "指定給已經存在的變數時，只更新了值，沒有更新型別。",
  ],
  "variables-cut": ["變數的小數部分不見了", "變數表，或讀取它的函式，型別是 `int`。"],
  "variables-rounded": ["變數只保留三位小數", "存起來的是要印出的文字，而不是值本身。"],
  "variables-are-floats": ["存放整數的變數被當成浮點數", "變數表只存了值，沒有存型別。"],
  "variables-are-ints": [
    "存放浮點數的變數被當成整數",
    "型別只看指令裡寫出來的數字，沒有看變數本身的型別。",
  ],
  "compared-variable-is-zero": [
    "比較的左邊只有一個變數時，它被當成 0",
    "指令以名稱開頭時，左邊的值只在處理運算子的迴圈裡才設定，而這時不會進入那個迴圈。",
  ],
  "stale-type": [
    "前面的指令有浮點數時，整數也被印成浮點數",
    "記錄「出現過浮點數」的全域旗標，沒有在每一條結束指令的路徑上重設。",
  ],
  "int-quotient-cut": [
    "兩個整數的商被截成整數",
    "在 C++ 和 Java 裡，兩個整數做 `/` 會捨去小數。請先轉換其中一個運算元。",
  ],
  "quotient-cut": ["所有的商都被截成整數", "`/` 的結果被轉型成 `int`，或存進了整數變數。"],
  "quotient-is-float": [
    "整數相除而能整除時，商卻是浮點數",
    "`/` 的結果一律是浮點數。兩個整數相除，應該有餘數時才是浮點數。",
  ],
  "whole-quotient-is-int": [
    "即使有浮點數運算元，商恰好沒有小數時就成了整數",
    "商的型別只看它的值，沒有看運算元。",
  ],
  "small-quotient-is-zero": [
    "小於 0.0001 的商變成了 0",
    "容許誤差被用在運算結果上。它只用於比較。",
  ],
  "zero-divisor-unchecked": [
    "除以{零}沒有報錯",
    "在 C++ 和 Java 裡，浮點數除以零會得到無限大，不會丟出例外。請先檢查除數的值。",
  ],
  "small-divisor-is-zero": [
    "接近零的除數被當成零",
    "檢查除數之前，先把它轉型成 `int`，或用了容許誤差來比較。只有 0 本身才是錯誤。",
  ],
  "operands-swapped": ["{`-` 和 `/` }的左右運算元顛倒了", "從堆疊先 pop 出來的是右運算元。"],
  "operand-ignored": [
    "{某個運算子}的右運算元被忽略了",
    "運算的結果沒有存回去，或是沒有處理這個運算子的分支。",
  ],
  "left-type": ["{運算}的結果只看左運算元的型別", "運算更新了左邊的值，卻沒有更新它的型別。"],
  "right-type": ["{運算}的結果只看右運算元的型別", "每個新運算元的型別，都蓋掉了目前的型別。"],
  "result-is-float": ["兩個整數做{運算}的結果成了浮點數", "運算時沒有看運算元的型別。"],
  "whole-result-is-int": [
    "{運算}的結果恰好沒有小數時就成了整數",
    "結果的型別是看它的值決定的，沒有看運算元。",
  ],
  "results-rounded": [
    "{每一步運算}的結果都被捨入了",
    "運算之間用 `sprintf`、`to_string` 或 `String.format` 把結果轉成了文字。",
  ],
  "parentheses-lose-type": [
    "括號裡的浮點數被當成整數",
    "剖析 `( … )` 的函式只傳回了值，沒有傳回型別。",
  ],
  "no-tolerance": [
    "{|用#}比較數字時要求完全相等，沒有容許誤差",
    "直接對兩個值用了 `==` 或 `<`。六種比較都要拿兩數的差和 0.0001 比。",
  ],
  "wide-tolerance": [
    "{|#的}容許誤差比 0.0001 大",
    "常數少了一個 0，或是比較之前先把數字捨入到小數第三位。",
  ],
  "narrow-tolerance": ["{|#的}容許誤差比 0.0001 小", "常數多了一個 0。"],
  "wrong-if-equal": [
    "兩數相等時，{比較}的答案是錯的",
    "`<` 和 `<=` 弄混了，或是容許誤差的正負號寫反了：小於是 `d < -0.0001`。",
  ],
  "one-sided-equality": [
    "{|用#比較時，}只要固定的某一邊比較小，兩數就被當成相等",
    "拿兩數的差和容許誤差比較時，少了 `fabs` 或 `Math.abs`。",
  ],
  "compared-as-ints": [
    "{|用#}比較數字時，小數部分被捨去了",
    "運算元或它們的差被當成 `int` 傳遞。C 的 `abs` 只接受整數，請用 `fabs`。",
  ],
  "relation-reversed": [
    "{比較}的左右兩邊顛倒了",
    "運算元 pop 或傳遞的順序反了，或是 `<` 和 `>` 弄混了。",
  ],
  "relation-negated": ["{比較}的答案總是相反", "這種比較的分支裡，寫的是相反的判斷式。"],
  "relation-constant": [
    "不論數字是多少，{比較}的答案都一樣",
    "沒有處理這種比較的分支，或是印出來的不是它的結果。",
  ],
  "truth-as-number": [
    "比較的結果印成 1 或 0，而不是 `true` 或 `false`",
    "沒有加上 `boolalpha` 時，`cout` 會把 `bool` 印成數字。",
  ],
  "general-format": [
    "數字照 `%g` 的格式印出，而不是三位小數",
    "這是 `cout` 的預設格式。浮點數請用 `fixed << setprecision(3)`，整數請用整數型別印出。",
  ],
  "shortest-digits": [
    "浮點數只印出必要的小數位數，而不是三位",
    "用了 `println` 或 `DecimalFormat`，或是去掉了結尾的 0。請用 `%.3f`。",
  ],
  "other-decimals": [
    "浮點數印出的小數不是三位",
    "格式不是 `%.3f`。只寫 `%f` 或 `fixed` 會印出六位小數。",
  ],
  "decimals-cut": [
    "浮點數在小數第三位之後直接截斷，沒有四捨五入",
    "把文字截短了，或是把值乘以 1000 再轉型成 `int`。`%.3f` 自己就會捨入。",
  ],
  "negative-rounding": [
    "負的浮點數捨入的方向錯了",
    "捨入的做法是先加一點再截斷，這只適用於正數。`%.3f` 自己就會捨入。",
  ],
  "whole-float-as-int": [
    "恰好沒有小數的浮點數被印成整數",
    "格式是看值決定的，例如 `x == (int) x`，而不是看型別。",
  ],
  "floats-as-ints": [
    "浮點數被印成整數，沒有小數",
    "值在輸出之前經過了 `int`，或是它的型別遺失了。",
  ],
  "ints-as-floats": [
    "整數被印出了小數",
    "所有數字都用同一種格式印，或是 `fixed` 還在作用。每個值都要記住自己的型別。",
  ],
  "large-int-exponent": [
    "很大的整數被印成科學記號",
    "整數存在 `double` 裡，而 `cout` 會照 `%g` 的格式印它。請先轉型。",
  ],
  "negative-zero": [
    "{|由#得到的}整數零可能被印成 `-0`",
    "整數存在 `double` 裡，那裡的 0 帶有正負號，又用 `%.0f` 或 `cout` 印出。請先轉型成整數型別。",
  ],
  "number-as-typed": [
    "沒有經過運算的數字，照輸入的原樣印了出來",
    "印的是 token 的文字，其實該印它的值。",
  ],
  "test-number-unread": [
    "沒有讀取測試編號",
    "程式一開始就去讀指令。請先用 `cin >> n` 或 `nextInt` 讀一個整數。",
  ],
  "wrong-banner": [
    "第一行不是 `Program starts...`",
    "少了這一行、拼錯了，或是在它之前印了別的東西。",
  ],
  "wrong-farewell": [
    "最後一行不是 `> Program exits...`",
    "少了這一行、拼錯了，或是在它之後印了別的東西。",
  ],
  "waits-at-end": [
    "答完所有指令之後，程式沒有結束",
    "程式在 `quit` 之後暫停、休眠或繼續讀取，通常是為了不讓視窗關閉。請直接從 `main` 返回。",
  ],
  "crashes-at-end": [
    "答完所有指令之後，程式當掉",
    "結束時重複釋放記憶體，或是把 `quit` 當成例外丟出卻沒有接住。請直接從 `main` 返回。",
  ],
  "wrong-prompt": [
    "{|#前面的}提示符號 `> ` 不對或沒有印",
    "每條路徑各自印提示符號，而其中一條印得不一樣。請統一在讀指令之前印。",
  ],
  padding: ["{|#之後，}行尾多了空白", "答案後面多印了空格。"],
  "carriage-return": ["{|#之後，}行尾多了 CR", "程式印的是 `\\r\\n`。請只印 `\\n`。"],
  "no-line-end": ["{|#之後}沒有換行", "某個 `printf` 或 `print` 少了 `\\n`。"],
  "blank-line": [
    "{|#之後}多了一行沒有答案的空行",
    "訊息已經以 `\\n` 結尾，又用了 `endl` 或 `println` 來印。",
  ],
  "other-output": [
    "{|在#旁邊，}除了答案之外，還印出了輸入的內容或其他文字",
    "除錯用的訊息還在印。請把它們寫到標準錯誤輸出。",
  ],
  misworded: [
    "{訊息|訊息#}的用字或拼法不一樣",
    "評分系統會比對每一個字元，包括 `:` 前後的空格。請照講義抄寫訊息。",
  ],
};
