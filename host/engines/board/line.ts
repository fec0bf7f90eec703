/** A stream of bytes to a board and back. */
export interface Line {
  /** The engine's name, for messages. */
  readonly name: string;
  /** How long a healthy board may take over one request. */
  readonly patienceMilliseconds: number;
  /** What to check when nothing comes back. */
  readonly advice: string;
  write(bytes: Uint8Array): void;
  /** `end` is told why the line is gone. */
  listen(receive: (bytes: Uint8Array) => void, end: (reason: string) => void): void;
  close(): Promise<void>;
}
