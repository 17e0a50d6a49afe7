package hbmgen.verifier.values;

/** How an object is filled. */
public enum Fill {
  /** Every member has a value. */
  FULL,
  /** The same, with values that fill their columns, and with duplicates in lists. */
  EXTREME,
  /** Optional members are null and collections are empty. */
  SPARSE,
  /** Components and elements are there, and hold as little as they may. */
  HOLLOW,
  /** It has its simple values, and one element in each collection. */
  BRIEF,
  /** It is there to be referred to: it has its simple values and the references that it cannot do without. */
  SUPPORT;

  boolean isFull() {
    return this == FULL || this == EXTREME;
  }

  boolean omitsOptional() {
    return this == SPARSE || this == HOLLOW;
  }
}
