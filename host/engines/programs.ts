import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { PolezeroError } from "../core/errors.js";

/** Runs a program to its end and gives its output. If it fails, the error is `context` and what it complained of. */
export async function runProgram([program, ...options]: string[], context: string): Promise<string> {
  try {
    return (await promisify(execFile)(program, options)).stdout;
  } catch (cause) {
    const { stderr, message } = cause as Error & { stderr?: string };
    throw new PolezeroError(`${context}: ${stderr?.trim() || message}`, { cause });
  }
}

export function succeeds(command: string[]): Promise<boolean> {
  return runProgram(command, "").then(
    () => true,
    () => false,
  );
}
