package org.sparsift.job;

import java.util.List;
import java.util.stream.Collectors;
import org.sparsift.Words;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Enum constants as option values: in lower case, with hyphens. */
final class Choices {
  private Choices() {}

  static String spelling(Enum<?> constant) {
    return Words.label(constant).replace('_', '-');
  }

  static <E extends Enum<E>> ITypeConverter<E> of(Class<E> type) {
    List<E> constants = List.of(type.getEnumConstants());
    return text ->
        constants.stream()
            .filter(constant -> spelling(constant).equalsIgnoreCase(text))
            .findFirst()
            .orElseThrow(
                () ->
                    new TypeConversionException(
                        Words.quote(text)
                            + " is not one of "
                            + constants.stream()
                                .map(Choices::spelling)
                                .collect(Collectors.joining(", "))));
  }
}
