// What hoist-addresses.ts puts in an array's place.

/** The address of a typed array's elements. A plain array may move, so it stands for itself. */
class Elements<List> {
  /** @operator("[]") @inline */
  at(index: i32): valueof<List> {
    if (isArray<List>()) return changetype<List>(this)[index];
    return load<valueof<List>>(this.addressOf(index));
  }

  /** @operator("[]=") @inline */
  put(index: i32, value: native<valueof<List>>): void {
    if (isArray<List>()) changetype<List>(this)[index] = value;
    else store<valueof<List>>(this.addressOf(index), value);
  }

  /** @inline */
  private addressOf(index: i32): usize {
    return changetype<usize>(this) + usize(index) * sizeof<valueof<List>>();
  }
}

/** @inline */
export function elementsOf<List>(list: List): Elements<List> {
  return changetype<Elements<List>>(isArray<List>() ? changetype<usize>(list) : list.dataStart);
}
