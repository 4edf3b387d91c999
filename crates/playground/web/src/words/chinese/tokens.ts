//! The kinds of token in Chinese, under the names that `ourc tokens` shows.

export const tokenKinds: Record<string, string> = {
  name: "名稱",
  int: "整數",
  float: "浮點數",
  plus: "加號",
  minus: "減號",
  star: "乘號",
  slash: "除號",
  percent: "百分號",
  power: "次方符號",
  open: "左括號",
  close: "右括號",
  assign: "指定符號",
  relation: "比較運算子",
  semicolon: "分號",
  newline: "換行",
  comment: "註解",
  malformed: "格式錯誤的數字",
  unrecognized: "無法辨識的字元",
  end: "輸入結尾",
};
