// `size` and `create` for a module that cannot design. Inlining saves a board a page of code.
import { Header } from "../abi/header";
import { checkBlock } from "./block";
import { checkRoom, install, sizeOfFinished } from "./install";
import { Layout } from "./layout";

export function size(spec: usize): i32 {
  const status = checkBlock(spec);
  if (status) return -status;
  const bytes = inline.always(sizeOfFinished(changetype<Header>(spec)));
  Layout.clear();
  return bytes;
}

export function create(buffer: usize, length: u32, spec: usize): i32 {
  const bytes = size(spec);
  const status = checkRoom(buffer, length, bytes, changetype<Header>(spec));
  if (status) return -status;
  inline.always(install(buffer, bytes, changetype<Header>(spec)));
  Layout.clear();
  return 0;
}
