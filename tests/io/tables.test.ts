import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { FILE_LIMITS } from "../../host/recordings/limits.js";
import type { TableOptions } from "../../host/recordings/table/options.js";
import { read } from "./read.js";

const HEADER = "Time (s),Température,Flow\n";
const BODY = "0,1.5,-2\n0.25,2.25,0.003\n0.5,-3.125,4\n0.75,4,5.5\n";
const CLEAN = HEADER + BODY;
const VALUES = [1.5, -2, 2.25, 0.003, -3.125, 4, 4, 5.5];
const german = (separator: string) => CLEAN.replaceAll(",", separator).replaceAll(".", ",");

const FORMS: Record<string, string | Uint8Array> = {
  semicolons: CLEAN.replaceAll(",", ";"),
  tabs: CLEAN.replaceAll(",", "\t"),
  bars: CLEAN.replaceAll(",", " | "),
  spaces: CLEAN.replaceAll(",", " "),
  "aligned columns": CLEAN.replaceAll(",", "    ").replace(/^(?=.)/gm, "  "),
  "spaces and quotes": CLEAN.replace(/[^,\n]+/g, '"$&"').replaceAll(",", "  "),
  "a space after each comma": CLEAN.replaceAll(",", ", "),
  "a tab after each comma": CLEAN.replaceAll(",", ",\t"),
  "decimal commas and semicolons": german(";"),
  "decimal commas and tabs": german("\t"),
  "decimal commas and spaces": german(" "),
  "decimal commas in quotes": CLEAN.replace(/[^,\n]+/g, (cell) => `"${cell.replace(".", ",")}"`),
  "every cell quoted": CLEAN.replace(/[^,\n]+/g, '"$&"'),
  "single quotes": CLEAN.replace(/[^,\n]+/g, "'$&'"),
  "UTF-8 with a mark": `\ufeff${CLEAN}`,
  "UTF-16 with a mark": iconv.encode(CLEAN, "utf-16le", { addBOM: true }),
  "big-endian UTF-16": iconv.encode(CLEAN, "utf-16be", { addBOM: true }),
  "UTF-16 without a mark": iconv.encode(CLEAN, "utf-16le"),
  "UTF-32": iconv.encode(CLEAN, "utf-32le", { addBOM: true }),
  "big-endian UTF-32": iconv.encode(CLEAN, "utf-32be", { addBOM: true }),
  "Windows line ends": CLEAN.replaceAll("\n", "\r\n"),
  "doubled Windows line ends": CLEAN.replaceAll("\n", "\r\r\n"),
  "old Mac line ends": CLEAN.replaceAll("\n", "\r"),
  "no last line end": CLEAN.trimEnd(),
  "Ctrl-Z at the end": `${CLEAN}\x1a`,
  "a title": `Pump test 3, run 12\n\n${CLEAN}`,
  "a code fence": `\`\`\`csv\n${CLEAN}\`\`\`\n`,
  "a padded title": `Pump test,,\n,,\n${CLEAN}`,
  settings: `Model,TDS2024\nRecord length,4\nGain,2\nOffset,0.5\nDate,2024-01-31\n\n${CLEAN}`,
  comments: `# a "logger\n% version 2\n${HEADER}// first\n${BODY}# the end, 5\n`,
  "a separator line": `sep=;\n${german(";")}`,
  "a units row": `${HEADER}s,°C,l/min\n${BODY}`,
  "a bracketed units row": `${HEADER}[s],[furlong],\n${BODY}`,
  "a row of group names": `,Inlet,Outlet\n${CLEAN}`,
  "empty rows": `\n${CLEAN.replace("0.5,", "\n  \n,,\n0.5,")},,\n\n`,
  "a trailing separator": CLEAN.replaceAll("\n", ",\n"),
  "a trailing separator on the data only": HEADER + BODY.replaceAll("\n", ",\n"),
  "other spellings": CLEAN.replace("1.5", "+15E-1").replace("-3.125", "−3.125").replace("5.5", "５．５"),
};

describe("a table reads like the clean one with", () => {
  test.each(Object.entries(FORMS))("%s", async (_, content) => {
    for (const chunkBytes of [1, 7, 65536]) {
      const table = await read(content, {}, chunkBytes);
      expect(table).toMatchObject({ csv: CLEAN, values: VALUES, rate: 4, warnings: [] });
    }
  });

  test("Windows-1252, which is said, or another code page, which is named", async () => {
    const warnings = [expect.stringMatching(/line 1 .*Windows-1252.*--encoding/)];
    expect(await read(iconv.encode(CLEAN, "windows-1252"))).toMatchObject({ csv: CLEAN, warnings });
    const japanese = await read(iconv.encode("温度\n1\n", "shift_jis"), { encoding: "shift_jis" });
    expect(japanese).toMatchObject({ csv: "温度\n1\n", warnings: [] });
  });
});

test.each<[string, string, string, TableOptions?]>([
  ["no header", "1.5,2\n-3,4\n", "1.5,2\n-3,4\n"],
  ["a title and no header", "Run 5\n1.5,2\n-3,4\n", "1.5,2\n-3,4\n"],
  ["one column", " 2.07e+03\n-2.1e+03\n", "2070\n-2100\n"],
  ["one column whose name has spaces", "ECG lead II\n1\n2\n", "ECG lead II\n1\n2\n"],
  ["one column with decimal commas", "0,05\n-1,5\n2\n", "0.05\n-1.5\n2\n"],
  ["two named columns of whole numbers", "a,b\n12,5\n11,7\n", "a,b\n12,5\n11,7\n"],
  ["a first row with no value", "name,x\nA,\nB,2\n", "name,x\nA,NaN\nB,2\n"],
  ["the header of pandas", ",0,1\n0,5.5,6\n1,7,8\n", ",0,1\n0,5.5,6\n1,7,8\n"],
  ["settings between the columns", "a,Start,note\nV,-0.5,\n1,,up\n2,,down\n", "a,Start,note\n1,,up\n2,,down\n"],
  ["one row", "a,b\n1,2\n", "a,b\n1,2\n"],
  ["numbers for names", "time,1,2\n0,5,6\n0.5,7,8\n", "time,1,2\n0,5,6\n0.5,7,8\n"],
  ["a header that only an option shows", "10,20\n1.5,2\n", "10,20\n1.5,2\n", { header: true }],
  ["a name on two lines", '"a\nb",c\n1,2\n', '"a\nb",c\n1,2\n'],
  ["text with separators", 'x,note\n1,"a, ""b"""\n2,c; d\n', 'x,note\n1,"a, ""b"""\n2,"c; d"\n'],
  ["an optional last cell", "x,y,note\n1,2\n3,4,tap\n5,6\n", "x,y,note\n1,2,\n3,4,tap\n5,6,\n"],
  ["text that starts like a comment", "id,x\nA,1\n#B,2\nC,3\n", 'id,x\nA,1\n"#B",2\nC,3\n'],
  ["thousands with a decimal point", 'x\n"1,234.5"\n"2,000"\n', "x\n1234.5\n2000\n"],
  ["thousands that only an option shows", 'x\n"1,234"\n', "x\n1234\n", { decimal: "point" }],
  ["thousands with a decimal comma", "x;y\n1.234,5;1\n2.000;2\n", "x,y\n1234.5,1\n2000,2\n"],
  ["spaces between thousands", "x;y\n1\u00a0234,5;1\n2 000;2\n", "x,y\n1234.5,1\n2000,2\n"],
  ["a cut first line, skipped", "7\n1.5,2\n-3,4\n5,6\n", "1.5,2\n-3,4\n5,6\n", { skip: 1 }],
  ["numbers that need every digit", "0.1\n-0\n5e-324\n0.30000000000000004\n", "0.1\n-0\n5e-324\n0.30000000000000004\n"],
])("reads %s", async (_, content, csv, options) => {
  expect((await read(content, options)).csv).toBe(csv);
});

describe("columns", () => {
  const TABLE = 'index,Time,Gyro X (deg/s),T,label,"a, b"\n0,0.0,1,20.5,up,7\n1,0.5,2,20.1,up,8\n2,1.0,3,20.3,down,9\n';

  test("time, counters and text are not filtered, but a temperature named T is", async () => {
    expect((await read(TABLE)).roles).toEqual(["counter", "time", "signal", "signal", "other", "signal"]);
  });

  test.each(["Gyro X (deg/s),a, b", "GYRO X (DEG/S), A, B", "gyro x,6", "6,3"])("--columns %s", async (columns) => {
    expect(await read(TABLE, { columns })).toMatchObject({ values: [1, 7, 2, 8, 3, 9], csv: TABLE });
  });

  test("an exact name wins, and one that fits two columns is refused", async () => {
    expect((await read("ab,AB\n1,2\n", { columns: "AB" })).values).toEqual([2]);
    await expect(read("ab,AB\n1,2\n", { columns: "Ab" })).rejects.toThrow(/fits columns 1, 2/);
    await expect(read(TABLE, { columns: "z" })).rejects.toThrow(/no column "z".*"Time"/);
  });

  test("names in a comment choose columns, and make no header", async () => {
    expect((await read("# Labels:= x\ty\n# Units:= g\n1\t2\n", { columns: "Y" })).values).toEqual([2]);
    expect(await read("# t x\n0 5\n0.5 6\n")).toMatchObject({ csv: "0,5\n0.5,6\n", values: [5, 6], rate: 2 });
  });

  test("empty cells and words for no value become NaN", async () => {
    const cells = ["", "NaN", "-nan", "NA", "n/a", "#N/A", "#DIV/0!", "inf", "null"];
    const { values } = await read(`x,y\n${cells.map((cell) => `${cell},1\n`).join("")}2,1\n`);
    expect(values).toEqual([...cells.flatMap(() => [NaN, 1]), 2, 1]);
    expect((await read('x\n1\n""\n3\n')).values).toEqual([1, NaN, 3]);
    expect((await read("x\n1\n\n3\n\n", { emptyRows: "hold" })).values).toEqual([1, NaN, 3]);
  });

  test("text cannot become a formula, and numbers stay numbers", async () => {
    const { csv } = await read("=a,b,c\n1,=1+1,-5\n2,@SUM(A1),+6\n3,\t-x,7\n4,+cmd,8\n", { columns: "1" });
    expect(csv).toBe("'=a,b,c\n1,'=1+1,-5\n2,'@SUM(A1),+6\n3,'-x,7\n4,'+cmd,8\n");
  });
});

test.each<[string, string, RegExp, number[]]>([
  ["whole numbers or a decimal comma", "12,5\n11,75\n", /line 1.*as two.*--decimal comma/, [12, 5, 11, 75]],
  ["the same under one name", "x\n12,5\n11,75\n", /line 2.*as one.*--separator comma/, [12.5, 11.75]],
  ["the same under a name with a comma", "U, mV\n12,05\n", /line 2.*as two.*--decimal comma/, [12, 5]],
  ["a rare comma", "1\n2,5\n3\n4\n", /line 2.*as one/, [1, 2.5, 3, 4]],
  ["three digits after a point", "a;b\n1.234;5\n", /line 2.*--decimal comma/, [1.234, 5]],
  ["three decimals", "a;b\n1,234;5\n", /line 2.*--decimal/, [1.234, 5]],
  ["a blank line in one column", "1\n\n2\n", /line 2.*--empty-rows hold/, [1, 2]],
  ["an unnamed time", "0 1\n1 1\n2 1\n3 1\n4 1\n", /--time-column 1/, [0, 1, 1, 1, 2, 1, 3, 1, 4, 1]],
  ["the same after text", "a 0 1\na 1 1\na 2 1\na 3 1\na 4 1\n", /--time-column 2/, [0, 1, 1, 1, 2, 1, 3, 1, 4, 1]],
  ["a signal saved as a row", "0.5,2,3,1\n", /line 1 is the only row.*one sample a line/, [0.5, 2, 3, 1]],
  ["a last row cut short", "a,b\n1,2\n3,4\n5", /line 4.*left out/, [1, 2, 3, 4]],
  ["units in cells", "a,b\n1,5 mV\n2,6 mV\n", /line 2.*"5 mV".*not filtered/, [1, 2]],
  ["a total", "name,x\na,1\nTotal,1\n", /line 3.*summary/, [1, 1]],
  ["stray quotes that join rows", 'x,n\n1,"a\n2,b"\n3,c\n', /line 2.*several lines/, [1, 3]],
])("warns of %s", async (_, content, warning, values) => {
  expect(await read(content)).toMatchObject({ values, warnings: [expect.stringMatching(warning)] });
});

test.each<[string, string | Uint8Array, RegExp]>([
  ["an empty file", "", /log is empty/],
  ["a header alone", "a,b\n", /no rows of numbers/],
  ["times alone", "time\n1\n2\n", /no column of numbers/],
  ["a word among numbers", "a,b\n1,2\n3,oops\n5,6\n", /log, line 3: "oops" in column "b" is not a number/],
  ["a word in the first row", "a,b\nabout 1,2\n3,4\n5,6\n", /line 2: "about 1"/],
  ["a word early in one column", "1\nERR\n2\n3\n4\n", /line 2: "ERR"/],
  ["negatives in brackets", "a,b\n1,(2)\n3,(4)\n", /line 2: "\(2\)"/],
  ["hexadecimal", "1\n2\n0x10\n", /line 3: "0x10"/],
  ["a repeated header", "a,b\n1,2\na,b\n3,4\n5,6\n", /line 3/],
  ["a short row", "a,b\n1,2\n3\n5,6\n", /line 3: "3" has 1 cell, but the table has 2 columns/],
  ["a long row", "a,b\n1,2\n3,4,5\n5,6\n", /line 3.*3 cells/],
  ["a cut first line", "7\n1.5,2\n-3,4\n5,6\n", /line 1.*--skip 1/],
  ["commas with two jobs", "t,x\n0,5,1,25\n1,0,2,5\n", /line 1.*names 2 columns.*have 4/],
  ["thousands or decimals", "a\tb\n1,234\t5\n", /line 2.*"1,234".*--decimal/],
  ["two decimal marks", "a;b\n1,5;2\n1.5;3\n", /line 3: "1.5".*--decimal/],
  ["two ways to group thousands", "a;b\n1,234.5;2\n1.234,5;3\n", /line 2.*--decimal/],
  ["a late decimal comma", `${"1;2\n".repeat(40000)}1,5;2\n`, /line 40001.*--decimal/],
  ["an open quote", 'x,n\n1,a\n2,"b\n3,c\n', /line 3: a quote/],
  ["a total under the times", "time,x\n0,1\n0.5,2\nTotal,3\n", /line 4: "Total".*not a time/],
  ["zero bytes", "1\n2\n\0\0\0", /line 3: zero bytes/],
  ["a workbook", "PK\x03\x04abc", /spreadsheet.*CSV/],
  ["gzip", Uint8Array.of(0x1f, 0x8b, 8, 0), /gzip/],
  ["an endless line", `1\n${"1".repeat(FILE_LIMITS.lineCharacters + 1)}`, /line 2: too long; the limit is 4194304/],
])("refuses %s", async (_, content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});
