/** C that adds `increment` to the float field `sum`, and keeps in the field `carry` what that rounded away. */
export function addCarried(sum: string, carry: string, increment: string): string {
  return `@add_carried(&state->${sum}, &state->${carry}, ${increment});`;
}
