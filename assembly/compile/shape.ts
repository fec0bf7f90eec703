import { Shape } from "../abi/kernels";
import { isSymmetric } from "../kernels/cascade/section";
import { Section } from "../support/sections";
import { MOST_MONIC_B1 } from "./thresholds";


@inline function shapeOfOne(section: Section): Shape {
  const b0 = section.b0;
  if (section.isFirstOrder) return Shape.firstOrder;
  if (section.b2 != b0 || abs(section.b1) >= MOST_MONIC_B1 * abs(b0)) return Shape.general;
  return section.b1 == 2 * b0 ? Shape.lowpass : section.b1 == -2 * b0 ? Shape.highpass : Shape.symmetric;
}

/** The narrowest shape that fits all the sections. */
export function shapeOf(sections: Section, count: i32): Shape {
  let shape = Shape.general;
  for (let index = 0; index < count; index++) {
    const own = shapeOfOne(sections.at(index));
    if (index && own != shape) shape = isSymmetric(own) && isSymmetric(shape) ? Shape.symmetric : Shape.general;
    else shape = own;
  }
  return shape;
}
