package org.closestvector.imrt.internal.pricing;

/** The closed ranges in which the left and the right leaves may stand. */
record Window(int leftFrom, int leftTo, int rightFrom, int rightTo) {
  static Window whole(int columns) {
    return new Window(0, columns, 0, columns);
  }

  boolean holds(int left, int right) {
    return left >= leftFrom && left <= leftTo && right >= rightFrom && right <= rightTo;
  }
}
