package org.closestvector.io;

import org.closestvector.imrt.FluenceMap;

/** A fluence map as a file gives it. */
public final class Beam {
  private final FluenceMap map;

  private Beam(FluenceMap map) {
    this.map = map;
  }

  /** A beam that is nothing but its map. */
  public static Beam of(FluenceMap map) {
    return new Beam(map);
  }

  /** The fluence. */
  public FluenceMap map() {
    return map;
  }
}
