import { FilterLayout } from "../abi/constants";
import { Filter, FILTER_MAGIC } from "../abi/filter";
import { Status } from "../abi/status";
import { checkBuffer } from "../support/memory";

/** Whether a whole filter lies at a caller's address. */
export function checkFilter(handle: usize): Status {
  const status = checkBuffer(handle, FilterLayout.headerBytes);
  if (status) return status;
  if (Filter.at(handle).magic != FILTER_MAGIC) return Status.notSetUp;
  return checkBuffer(handle, Filter.at(handle).bytes);
}
