import { escapeMarkup } from "../view/markup.js";

/** One golden file on one engine. */
export interface Result {
  file: string;
  engine: string;
  seconds: number;
  /** A "failure" is a mismatch, and an "error" a replay that could not be made. */
  problem?: { kind: "failure" | "error"; message: string };
}

/** The results as JUnit XML, with a suite for each engine. */
export function formatJunit(results: Result[]): string {
  const totals = (some: Result[]): string => {
    const count = (kind: string): number => some.filter(({ problem }) => problem?.kind === kind).length;
    const time = some.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3);
    return `tests="${some.length}" failures="${count("failure")}" errors="${count("error")}" time="${time}"`;
  };
  const testCase = ({ file, engine, seconds, problem }: Result): string => {
    const start = `    <testcase name="${escapeMarkup(file)}" classname="${escapeMarkup(engine)}" time="${seconds.toFixed(3)}"`;
    if (!problem) return `${start}/>`;
    const message = escapeMarkup(problem.message);
    return `${start}>\n      <${problem.kind} message="${message}">${message}</${problem.kind}>\n    </testcase>`;
  };
  const suites = [...new Set(results.map(({ engine }) => engine))].flatMap((name) => {
    const own = results.filter(({ engine }) => engine === name);
    return [`  <testsuite name="${escapeMarkup(name)}" ${totals(own)}>`, ...own.map(testCase), "  </testsuite>"];
  });
  const start = ['<?xml version="1.0" encoding="UTF-8"?>', `<testsuites name="polezero verify" ${totals(results)}>`];
  return [...start, ...suites, "</testsuites>\n"].join("\n");
}
