package org.sparsift.numeric;

import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import org.bytedeco.dnnl.global.dnnl;

/**
 * Exact products of matrices of bytes, by {@link OneDnn}. Matrices are row-major and unpadded. Each
 * thread keeps one set of buffers outside the heap, since Java would be slow to free many.
 */
public final class ByteMatrices {
  private static final int CACHE_LINE = 64;
  private static final ThreadLocal<ByteMatrices> OF_THREAD =
      ThreadLocal.withInitial(ByteMatrices::new);

  private final IntBuffer noOffset = allocate(Integer.BYTES).asIntBuffer();
  private ByteBuffer left = allocate(0);
  private ByteBuffer right = allocate(0);
  private ByteBuffer product = allocate(0);

  /** The matrix that the right buffer holds. One matrix usually serves many products in a row. */
  private WeakReference<byte[]> copied = new WeakReference<>(new byte[0]);

  private ByteMatrices() {
    OneDnn.useOneThread();
  }

  /** Only for a machine on which {@link OneDnn#hasAvx2} holds. */
  public static ByteMatrices ofThisThread() {
    return OF_THREAD.get();
  }

  /**
   * A little-endian buffer of at least this size, for the left factor. Its entries are unsigned,
   * and at most 128: without VNNI two products are added in 16 bits, which more would overflow.
   */
  public ByteBuffer left(int bytes) {
    left = atLeast(left, bytes);
    return left;
  }

  /**
   * Multiplies the left factor by a signed matrix, which must not change once it has been given
   * here. The result lasts until the next call.
   */
  public IntBuffer times(int rows, byte[] signed, int columns) {
    int inner = signed.length / columns;
    if (!copied.refersTo(signed)) {
      right = atLeast(right, signed.length).put(0, signed);
      copied = new WeakReference<>(signed);
    }
    product = atLeast(product, rows * columns * Integer.BYTES);
    IntBuffer sums = product.asIntBuffer();
    byte plain = 'N';
    byte fixedOffset = 'F';
    byte zero = 0;
    int status =
        dnnl.dnnl_gemm_u8s8s32(
            plain,
            plain,
            fixedOffset,
            rows,
            columns,
            inner,
            1,
            left,
            inner,
            zero,
            right,
            columns,
            zero,
            0,
            sums,
            columns,
            noOffset);
    if (status != dnnl.dnnl_success) {
      throw new IllegalStateException("oneDNN's matrix product failed with code " + status);
    }
    return sums;
  }

  private static ByteBuffer atLeast(ByteBuffer buffer, int bytes) {
    return buffer.capacity() >= bytes ? buffer : allocate(bytes);
  }

  private static ByteBuffer allocate(int bytes) {
    return ByteBuffer.allocateDirect(bytes + 2 * CACHE_LINE)
        .alignedSlice(CACHE_LINE)
        .order(ByteOrder.LITTLE_ENDIAN);
  }
}
