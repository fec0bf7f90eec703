import { SerialPort } from "serialport";
import { PolezeroError } from "../../core/errors.js";
import type { Line } from "./line.js";
import { Link } from "./protocol.js";

const DEFAULT_BAUD = 115200;

/** `address` is PORT or PORT@BAUD. */
export async function openSerial(address: string): Promise<Line> {
  const name = `serial:${address}`;
  const [, path, baud = DEFAULT_BAUD] = /^(.*?)(?:@([1-9]\d{2,7}))?$/s.exec(address)!;
  const baudRate = Number(baud);
  // Many boards restart when DTR changes, and would lose a pushed filter.
  const port = new SerialPort({ path, baudRate, autoOpen: false, hupcl: false });
  await new Promise<void>((resolve, reject) => {
    port.open((cause) => (cause ? reject(new PolezeroError(`${name}: ${whyNotOpen(cause)}`, { cause })) : resolve()));
  });
  return {
    name,
    // A full frame each way, at ten bits a byte.
    patienceMilliseconds: 250 * Math.ceil(7 + (4 * 2 * 10 * Link.bodyBytes) / baudRate),
    advice: `Check the wiring, that the firmware is flashed, and that it uses ${baudRate} baud (or write ${`serial:${path}`}@BAUD)`,
    write: (bytes) => void port.write(bytes),
    listen(receive, end) {
      port.on("data", receive);
      port.on("error", (error) => end(`the port failed (${error.message})`));
      port.on("close", () => end("the port was closed or unplugged"));
    },
    close: () => new Promise((resolve) => port.close(() => resolve())),
  };
}

function whyNotOpen({ message }: Error): string {
  if (/no such file|not found/i.test(message)) return "there is no such port; is the board plugged in?";
  if (/permission denied/i.test(message)) return "no permission to open the port (Debian: join the group dialout)";
  if (/cannot lock|busy|access denied/i.test(message)) return "another program has the port open";
  return `cannot open it as a serial port (${message.replace(/^Error:? /, "")})`;
}
