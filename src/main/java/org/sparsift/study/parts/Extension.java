package org.sparsift.study.parts;

/**
 * Adds data models, methods or metrics to a study. Name the class in the study's {@code
 * extensions}; it needs a public constructor without arguments.
 */
@FunctionalInterface
public interface Extension {
  void register(Catalog catalog);
}
