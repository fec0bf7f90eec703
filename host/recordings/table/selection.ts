import { PolezeroError } from "../../core/errors.js";
import { listed, quoted } from "../../core/words.js";
import { findColumn, labelOf } from "../columns.js";
import type { NumberReader } from "./numbers.js";
import type { Row } from "./rows.js";

/** The value that every row has. It says that the table is one series, whatever it looks like. */
export const ANY_VALUE = "*";
const MOST_LISTED = 12;

interface Condition {
  index: number;
  value: string;
  /** The first few values of the column, for the message when no row matches. */
  seen: Set<string>;
}

/** The rows of a table that `--where` chooses. */
export class Selection {
  private readonly conditions: Condition[];

  constructor(
    private readonly where: string[],
    private readonly columns: { name: string }[],
    private readonly readNumber: NumberReader,
  ) {
    const names = columns.map(({ name }) => name);
    this.conditions = where.map((text) => {
      const [, column, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
      if (column === undefined)
        throw new PolezeroError(`--where takes COLUMN=VALUE, as in sensor=inlet, but is given ${quoted(text)}`);
      return { index: findColumn(column, names, "--where"), value: value.trim(), seen: new Set() };
    });
  }

  /** The columns that the conditions name. */
  get indices(): number[] {
    return this.conditions.map(({ index }) => index);
  }

  get isOneSeries(): boolean {
    return this.conditions.some(({ value }) => value === ANY_VALUE);
  }

  includes({ cells }: Row): boolean {
    let matchesAll = true;
    for (const { index, value, seen } of this.conditions) {
      const cell = cells[index] ?? "";
      if (seen.size <= MOST_LISTED) seen.add(cell);
      matchesAll &&= value === ANY_VALUE || cell === value || this.isSameNumber(cell, value);
    }
    return matchesAll;
  }

  /** The error for a table none of whose rows was included. */
  noMatch(): PolezeroError {
    const holdings = this.conditions.map(({ index, seen }) => {
      const values = listed([...seen].slice(0, MOST_LISTED).map(quoted));
      return `${labelOf(this.columns, index)} holds ${values}${seen.size > MOST_LISTED ? " and more" : ""}`;
    });
    const wanted = this.where.map(quoted).join(" and ") + (this.where.length > 1 ? " at once" : "");
    return new PolezeroError(`--where: no row has ${wanted}; ${[...new Set(holdings)].join("; ")}`);
  }

  /** 2 matches 2.0. Serial numbers with more digits than a double has must match as text. */
  private isSameNumber(cell: string, value: string): boolean {
    const number = Number(this.readNumber(cell));
    return Math.abs(number) < 2 ** 53 && number === Number(this.readNumber(value));
  }
}
