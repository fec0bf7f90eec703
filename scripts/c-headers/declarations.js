// Reads the enums and the unmanaged classes of a source file, with their comments.
import { readFileSync } from "node:fs";
import typescript from "typescript";

/** @typedef {{ name: string, value: string, comments: string[] }} Constant */
/** @typedef {{ name: string, comments: string[], constants: Constant[] }} Enum */
/** @typedef {{ name: string, type: string, remark?: string }} Member */
/** @typedef {{ name: string, comments: string[], isRecord: boolean, members: Member[] }} Struct */

/** @type {(path: string) => typescript.SourceFile} */
function parse(path) {
  const text = readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
  return typescript.createSourceFile(path, text, typescript.ScriptTarget.Latest, true);
}

/** @type {(node: typescript.Node, ranges: typescript.CommentRange[] | undefined) => string[]} */
function linesOf(node, ranges = []) {
  return ranges
    .flatMap(({ pos, end }) => node.getSourceFile().text.slice(pos, end).split("\n"))
    .map((line) =>
      line
        .replace(/\*\/$/, "")
        .replace(/^\s*(?:\/\/|\/\*\*|\*)/, "")
        .trim(),
    )
    .filter(Boolean);
}

/** @type {(node: typescript.Node) => typescript.CommentRange[] | undefined} */
const before = (node) => typescript.getLeadingCommentRanges(node.getSourceFile().text, node.pos);

/** @type {(node: typescript.Node) => string[]} */
function documentationOf(node) {
  const ranges = before(node)?.filter(({ kind }) => kind === typescript.SyntaxKind.MultiLineCommentTrivia);
  return linesOf(node, ranges);
}

/** @type {(path: string) => Enum[]} */
export function enumsOf(path) {
  return parse(path)
    .statements.filter(typescript.isEnumDeclaration)
    .map((node) => ({
      name: node.name.text,
      comments: documentationOf(node),
      constants: node.members.map((member) => {
        const name = member.name.getText();
        if (!member.initializer) throw new Error(`${node.name.text}.${name} in ${path} needs its number`);
        return { name, value: member.initializer.getText(), comments: linesOf(member, before(member)) };
      }),
    }));
}

/** A member's remark is its comment, less the offset that it may begin with. @type {(path: string) => Struct[]} */
export function classesOf(path) {
  const source = parse(path);
  return source.statements.filter(typescript.isClassDeclaration).map((node) => ({
    name: node.name?.text ?? "",
    comments: documentationOf(node),
    isRecord: node.heritageClauses?.[0].types[0].getText() === "Record",
    members: node.members.filter(typescript.isPropertyDeclaration).map((member) => {
      const [comment] = linesOf(member, typescript.getTrailingCommentRanges(source.text, member.end));
      return {
        name: member.name.getText(),
        type: member.type?.getText() ?? "",
        remark: comment?.replace(/^\d+(: |$)/, ""),
      };
    }),
  }));
}
