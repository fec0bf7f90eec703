import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { PolezeroError } from "../core/errors.js";

export interface Served {
  type: string;
  body: string | Uint8Array;
}

const LOOPBACK = "127.0.0.1";
/** Another site could point a name of its own at this machine, and so read the recording. */
const OWN_HOST = /^(?:127\.0\.0\.1|localhost)(?::\d+)?$/i;

/** Serves these paths from memory, and nothing else, to this machine only. Port 0 is any free one. */
export async function serve(files: Map<string, Served>, port: number): Promise<{ server: Server; url: string }> {
  const server = createServer(({ method, url = "", headers }, response) => {
    const answer = (status: number, { type, body }: Served): void =>
      void response
        .writeHead(status, {
          "content-type": type,
          "cache-control": "no-store",
          "x-content-type-options": "nosniff",
          "cross-origin-resource-policy": "same-origin",
        })
        .end(body);
    const refuse = (status: number, body: string): void => answer(status, { type: "text/plain", body });
    const file = files.get(url.split("?")[0]);
    if (!OWN_HOST.test(headers.host ?? "")) refuse(403, `Open the designer as ${LOOPBACK} or localhost`);
    else if (method !== "GET" && method !== "HEAD") refuse(405, "The designer takes no uploads");
    else if (file) answer(200, file);
    else refuse(404, "Not found");
  });
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const problem = code === "EADDRINUSE" ? "it is in use" : message;
    throw new PolezeroError(`cannot listen on port ${port}: ${problem}; choose another with --port`, { cause });
  }
  return { server, url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/` };
}
