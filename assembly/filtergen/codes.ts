import { Status } from "../abi/status";

/** FilterGen has six codes. All other causes are its "other error". */
export function codeOf(status: Status): Status {
  return status > Status.outOfMemory ? Status.error : status;
}
