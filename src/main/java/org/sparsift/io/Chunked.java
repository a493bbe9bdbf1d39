package org.sparsift.io;

import java.io.Serializable;
import java.util.Set;

/** An input that is cut into chunks which can be read apart from each other. */
public interface Chunked extends Serializable {
  Location location();

  /** The size on disk. */
  long bytes();

  int chunks();

  /** What the user should know before it is read. */
  Set<String> warnings();

  /** Another input's chunks, given a meaning. */
  interface View extends Chunked {
    Chunked source();

    @Override
    default Location location() {
      return source().location();
    }

    @Override
    default long bytes() {
      return source().bytes();
    }

    @Override
    default int chunks() {
      return source().chunks();
    }

    @Override
    default Set<String> warnings() {
      return source().warnings();
    }
  }
}
