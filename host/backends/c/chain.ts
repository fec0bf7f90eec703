// Turns parts into C: a type for each state, a function for each body that is called, and the calls.
import { listOf } from "../../core/kernels/descriptor.js";
import type { StepRecord } from "../../core/kernels/records.js";
import { coefficientsOf, type Constant, tableOf } from "./constants.js";
import type { Numbers } from "./numbers.js";
import type { Part } from "./part.js";
import { block, comment, governed, lines, mentions, paragraphs } from "./text.js";

type Body = "run" | "take" | "give" | "keep" | "four" | "start" | "flush";

export interface Link {
  part: Part;
  /** Of its step. */
  record: StepRecord;
  /** Such as `section_2`: its field in a channel, and the name of its constants. */
  name: string;
  /** The numbers that reach it for each of the filter's `channel`s. With more than one, `x` is an array. */
  width: number;
  /** The states that it keeps for them. */
  copies: number;
  /** Whether it is the first link of its step. */
  opensStep: boolean;
  /** For the first link of a step that starts itself, all the links of that step. */
  starts: Link[];
  /** Those that calls have needed so far. */
  constants: Map<string, Constant>;
}

/** The loops of several upsamplers are nested. */
const phaseOf = ({ name }: Link): string => name.replace("upsample", "phase").replace(/_1$/, "");

/** Gives each different text its own name: `fir`, `fir2`, ... */
class Definitions {
  private readonly names = new Map<string, string>();
  private readonly counts = new Map<string, number>();
  readonly texts: string[] = [];

  /** `write` gives the definition under a name. */
  nameOf(stem: string, ending: string, write: (name: string) => string): string {
    const key = write(`@${stem}${ending}`);
    if (!this.names.has(key)) {
      const count = (this.counts.get(stem + ending) ?? 0) + 1;
      const name = `@${stem}${count > 1 ? count : ""}${ending}`;
      this.counts.set(stem + ending, count);
      this.names.set(key, name);
      this.texts.push(write(name));
    }
    return this.names.get(key)!;
  }
}

export class Chain {
  readonly links: Link[] = [];
  /** The numbers that go in, and that come out, for each `channel`. */
  readonly inputWidth: number;
  readonly outputWidth: number;
  private readonly types = new Definitions();
  private readonly functions = new Definitions();

  /** `complex` samples, and channels that a part merges, go through the chain together. */
  constructor(
    steps: { record: StepRecord; parts: Part[]; startsItself: boolean }[],
    private readonly numbers: Numbers,
    private readonly complex: boolean,
    /** Whether a start waits for a finite sample. */
    private readonly waits: boolean,
  ) {
    this.outputWidth = complex ? 2 : 1;
    const merges = steps.flatMap(({ parts }) => parts).filter(({ pair }) => pair === "merges");
    this.inputWidth = this.outputWidth * 2 ** merges.length;
    let width = this.inputWidth;
    for (const { record, parts, startsItself } of steps) {
      const first = this.links.length;
      for (const part of parts) {
        const number = this.links.filter((link) => link.part.name === part.name).length + 1;
        const copies = part.keep ? 1 : part.pair ? width / 2 : width;
        const opensStep = this.links.length === first;
        this.links.push({
          part,
          record,
          name: `${part.name}_${number}`,
          width,
          copies,
          opensStep,
          starts: [],
          constants: new Map(),
        });
        if (part.pair === "merges") width /= 2;
      }
      if (startsItself && parts.some(({ start }) => start)) this.links[first].starts = this.links.slice(first);
    }
  }

  /** The declarations of a channel's struct. */
  fields(): string[] {
    return this.links.flatMap((link) => [
      ...(link.part.state
        ? [`${this.stateType(link.part)} ${link.name}${link.copies > 1 ? `[${link.copies}]` : ""};`]
        : []),
      ...(link.starts.length ? [`bool ${link.name}_started;`] : []),
    ]);
  }

  /** These three hold what the calls so far have needed. */
  get stateTypes(): string {
    return lines(this.types.texts);
  }

  get constants(): Constant[] {
    return this.links.flatMap((link) => [...link.constants.values()]);
  }

  get definitions(): string {
    const constants = this.links.map(({ name, part, constants }) => {
      const definitions = lines([...constants.values()].map(({ definition }) => definition));
      if (definitions.includes("= {\n")) return definitions.replace("= {\n", `= {  // ${part.title}\n`);
      return definitions && lines(comment(`${name}: ${part.title}`), definitions);
    });
    return paragraphs(lines(constants), this.functions.texts);
  }

  /** Takes `x` through the links, then does `last` with each frame that comes out. */
  run(last: string, links = this.links): string {
    const [link, ...rest] = links;
    if (!link) return last;
    const { part } = link;
    if (part.keep) return lines(`if (!${this.call(link, "keep", 0, "x")}) continue;`, this.run(last, rest));
    if (part.run) return lines(this.selfStart(link), this.apply(link, "run"), this.run(last, rest));
    const phase = phaseOf(link);
    // An output that is about to be dropped is not computed.
    const dropping = rest[0]?.part.keep ? rest.splice(0, 1) : [];
    const give = this.run(lines(this.apply(link, "give"), this.run(last, rest)), dropping);
    return lines(
      this.selfStart(link),
      this.apply(link, "take"),
      part.phases ? block(`for (unsigned ${phase} = 0; ${phase} < ${part.phases}; ${phase}++)`, give) : give,
    );
  }

  /** The links in runs, each of which has one that keeps a state. */
  passes(): Link[][] {
    const passes: Link[][] = [[]];
    const hasState = ({ part }: Link): boolean => part.state !== undefined;
    for (const link of this.links) {
      if (hasState(link) && passes.at(-1)!.some(hasState)) passes.push([]);
      passes.at(-1)!.push(link);
    }
    return passes;
  }

  /** Takes x[0] to x[3] through the links, for one real number a channel and no change of rate. */
  runFour(): string {
    const texts: string[] = [];
    let singles: Link[] = [];
    const endSingles = (): void => {
      const body = this.run("", singles).replace(/\bx\b/g, "x[k]");
      if (singles.length) texts.push(governed("for (unsigned k = 0; k < 4; k++)", body));
      singles = [];
    };
    for (const link of this.links) {
      if (link.part.four && !link.starts.length) {
        endSingles();
        texts.push(`${this.call(link, "four", 0, "x")};`);
      } else singles.push(link);
    }
    endSingles();
    return lines(texts);
  }

  /**
   * Before a channel's first frame, gives every link the state that `x` would have left, and runs them on it for
   * `settling` frames. Unless that frame is `finite`, the first that is sets the states again.
   */
  steadyStart(settling: number): string {
    const settle =
      settling > 0 &&
      block(
        `for (unsigned k = 0; k < ${settling}${this.waits ? " && !channel->waiting" : ""}; k++)`,
        `${this.copyOf(this.inputWidth, "same")};  // until the ripple between the phases has settled`,
        this.run("").replace(/\bx\b/g, "same"),
      );
    return block(
      `if (!channel->started${this.waits ? " && (finite || !channel->waiting)" : ""})`,
      this.starts(this.links, this.inputWidth),
      settle,
      this.waits ? ["channel->started = finite;", "channel->waiting = !finite;"] : "channel->started = true;",
    );
  }

  flush(): string {
    return lines(this.links.map((link) => link.part.flush !== undefined && this.apply(link, "flush")));
  }

  private selfStart({ starts, width, name }: Link): string | false {
    const due = `if (!channel->${name}_started${this.waits ? " && channel->started" : ""})`;
    return starts.length > 0 && block(due, this.starts(starts, width), `channel->${name}_started = true;`);
  }

  private copyOf(width: number, name: string): string {
    const values = listOf(width, (index) => `x[${index}]`).join(", ");
    return `${this.numbers.type} ${this.inputWidth > 1 ? `${name}[] = {${values}}` : `${name} = x`}`;
  }

  private starts(links: Link[], width: number): string {
    const starts = links.map(
      (link) => !link.part.keep && this.apply(link, link.part.start ? "start" : "run", "steady"),
    );
    return lines(
      `${this.copyOf(width, "steady")};  // as if it had always been the input`,
      lines(starts).replace(/steady = (@\w+\(.*)$/, "$1"),
    );
  }

  /** A statement for each of the link's states. */
  private apply(link: Link, body: Body, x = "x"): string {
    const isArray = this.inputWidth > 1;
    const statements = Array.from({ length: link.copies }, (_, copy) => {
      if (link.part.realOnly && this.complex && copy % 2) return "";
      const element = isArray ? `${x}[${copy}]` : x;
      const call = this.call(link, body, copy, !link.part.pair ? element : copy ? `${x} + ${2 * copy}` : x);
      return this.resultOf(link.part, body) !== "void" ? `${element} = ${call};` : `${call};`;
    });
    return lines(statements);
  }

  private resultOf(part: Part, body: Body): string {
    if (body === "keep") return "bool";
    return ["take", "four", "flush"].includes(body) || part.pair === "replaces" ? "void" : this.numbers.type;
  }

  private stateType({ name, routine = name, state }: Part): string {
    return this.types.nameOf(routine, "_state", (type) => `typedef struct { ${state} } ${type};`);
  }

  private call(link: Link, body: Body, copy: number, x: string): string {
    const { part } = link;
    const { type } = this.numbers;
    const text = part[body]!;
    const parameters: [declaration: string, argument: string][] = [];
    const use = (constant: Constant): string => {
      link.constants.set(constant.name, constant);
      return constant.name;
    };

    if (mentions(text, "state"))
      parameters.push([
        `${this.stateType(part)} *state`,
        `&channel->${link.name}${link.copies > 1 ? `[${copy}]` : ""}`,
      ]);
    if (mentions(text, "tuning")) {
      const place = this.links.filter((other) => other.part.tuning).indexOf(link);
      parameters.push(["const @tuning *tuning", `&tuning[${place}]`]);
    }
    const named = Object.keys(part.coefficients ?? {}).flatMap((name, index) =>
      mentions(text, name) ? [`${name} = coefficients[${index}]`] : [],
    );
    if (named.length)
      parameters.push([`const ${type} *coefficients`, use(coefficientsOf(link.name, part, this.numbers))]);
    for (const table of part.tables ?? []) {
      if (!mentions(text, table.name)) continue;
      const constant = link.constants.get(`@${link.name}_${table.name}`) ?? tableOf(link.name, table, this.numbers);
      const declaration = table.use === "list" ? `const ${constant.type} *` : `${constant.type} `;
      const element = table.use === "channel" ? `[${this.channelOf(link, copy)}]` : "";
      parameters.push([declaration + table.name, use(constant) + element]);
    }
    if (body === "give" && part.phases) parameters.push(["unsigned phase", phaseOf(link)]);
    if (mentions(text, "x")) parameters.push([`${type} ${part.pair || body === "four" ? "*" : ""}x`, x]);

    if (!part.equation) {
      const valueOf = (name: string): string =>
        parameters.find(([declared]) => declared.endsWith(` ${name}`))?.[1] ?? name;
      return text.replace(/^return |;$/g, "").replace(/\w+/g, valueOf);
    }

    const isMain = body === "run" || body === "give" || body === "keep";
    const routine = this.functions.nameOf(part.routine ?? part.name, isMain ? "" : `_${body}`, (name) => {
      const declarations = parameters.map(([declaration]) => declaration).join(", ") || "void";
      // A loop is worth a call, and one copy of it is enough.
      const head = `${mentions(text, "for") && body !== "four" ? "static" : "@INLINE"} ${this.resultOf(part, body)} ${name}(${declarations})`;
      const statements = lines(named.length > 0 && `const ${type} ${named.join(", ")};`, text);
      const isShort = !/\n|\/\//.test(statements);
      return lines(isMain && comment(part.equation), isShort ? `${head} { ${statements} }` : block(head, statements));
    });
    return `${routine}(${parameters.map(([, argument]) => argument).join(", ")})`;
  }

  /** Which of the signal's channels a copy serves, where `index` counts the C's `channel`s. */
  private channelOf({ copies, part }: Link, copy: number): string {
    const lanes = this.complex && !part.pair ? 2 : 1;
    return copies === lanes ? "index" : `${copies / lanes} * index + ${Math.floor(copy / lanes)}`;
  }
}
