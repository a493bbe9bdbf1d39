package org.sparsift.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import org.sparsift.InputException;

/** Damages files at random. */
public final class Mutations {
  private static final byte[] TELLING = "\"\n\r\t,;# \\-.e0\0".getBytes(StandardCharsets.US_ASCII);

  private Mutations() {}

  /** With a few bytes changed, and sometimes cut short. */
  public static byte[] of(byte[] original, Random random) {
    byte[] bytes = original.clone();
    for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
      bytes[random.nextInt(bytes.length)] =
          random.nextBoolean() ? TELLING[random.nextInt(TELLING.length)] : (byte) random.nextInt();
    }
    return random.nextInt(3) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
  }

  /** Asserts that reading ends in nothing worse than a refusal of the input. */
  public static void assertResultOrRefusal(
      org.assertj.core.api.ThrowableAssert.ThrowingCallable reading) {
    Throwable failure = org.assertj.core.api.Assertions.catchThrowable(reading);
    if (failure != null) {
      assertThat(failure).isInstanceOf(InputException.class);
    }
  }
}
