package org.sparsift.io.samples;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sparsift.Words;
import org.sparsift.io.Location;
import org.sparsift.io.Storage;

/** The column of a sample table that says which image is whose. A sample may have none. */
public final class ImageColumn {
  /** The column that numbers the volumes of a 4-D image. */
  public static final String VOLUME = "volume";

  private final SampleIds samples;
  private final SampleColumn column;

  ImageColumn(SampleIds table, SampleColumn whole) {
    Cohort.requireSomeValue(whole);
    int[] rows = IntStream.range(0, table.ids().size()).filter(whole::isPresent).toArray();
    samples = table.select(table.file(), rows);
    column = whole.at(rows);
  }

  /** The samples that have an image, in the table's order. */
  public SampleIds samples() {
    return samples;
  }

  /** Each one's entry in the column, as it is written. */
  public List<String> entries() {
    return column.labels();
  }

  /** Each one's file. A relative path starts at the table's folder. */
  public List<Location> files(Storage storage) {
    List<Location> files =
        column.labels().stream().map(name -> storage.locateBeside(samples.file(), name)).toList();
    requireDistinct(files.stream().map(Location::path).toList());
    return files;
  }

  /** Each one's volume, counted from 0, of an image that has so many. */
  public int[] volumes(int count) {
    int[] volumes = new int[samples.ids().size()];
    for (int sample = 0; sample < volumes.length; sample++) {
      double number = column.number(sample);
      if (!(number >= 1 && number <= count && number == Math.rint(number))) {
        throw column.fault(
            sample,
            Words.quote(column.label(sample))
                + " is not one of the image's volumes, which are numbered from 1 to "
                + Words.count(count)
                + ". If the column means something else, rename it.");
      }
      volumes[sample] = (int) number - 1;
    }
    requireDistinct(IntStream.of(volumes).boxed().toList());
    return volumes;
  }

  private void requireDistinct(List<?> images) {
    Map<Object, Integer> owners = new HashMap<>();
    for (int sample = 0; sample < images.size(); sample++) {
      Integer earlier = owners.put(images.get(sample), sample);
      if (earlier != null) {
        throw column.fault(
            sample,
            "this is the image of "
                + Words.quote(samples.ids().get(earlier))
                + " too. Give each sample its own.");
      }
    }
  }
}
