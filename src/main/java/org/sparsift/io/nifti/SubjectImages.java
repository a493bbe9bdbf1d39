package org.sparsift.io.nifti;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sparsift.io.Location;

/** One image for each subject, all on one grid: the volumes of a 4-D file, or a file each. */
public final class SubjectImages {
  private static final String FIRST = "the first image";

  /** By subject, its file and its volume in that, from 0. */
  private final List<Location> files;

  private final int[] volumes;
  private final boolean oneFile;

  private SubjectImages(List<Location> files, int[] volumes, boolean oneFile) {
    this.files = files;
    this.volumes = volumes;
    this.oneFile = oneFile;
  }

  /** How many subjects a 4-D file has. */
  public static int countVolumes(Location file) {
    long count = headerOf(file).volumes();
    if (count == 1) {
      throw file.fault(
          "it has only one volume. Give the subjects as a 4-D image, or name each one's file in a"
              + " column with --images. A map of statistics goes with --stats.");
    }
    return (int) count;
  }

  /** Takes each subject's volume, counted from 0. */
  public static SubjectImages ofVolumes(Location file, int[] volumes) {
    return new SubjectImages(Collections.nCopies(volumes.length, file), volumes, true);
  }

  /** Takes each subject's file. None is opened until it is selected. */
  public static SubjectImages ofFiles(List<Location> files) {
    return new SubjectImages(files, new int[files.size()], false);
  }

  /**
   * The images of the subjects at these positions, which are then numbered from 0. It refuses any
   * that is not on the grid of the first.
   */
  public Selection select(int[] subjects) {
    NiftiHeader header = headerOf(files.get(subjects[0]));
    List<ImageStack.Part> parts = new ArrayList<>();
    if (oneFile) {
      int[] owners = new int[(int) header.volumes()];
      Arrays.fill(owners, ImageStack.UNUSED);
      IntStream.range(0, subjects.length).forEach(i -> owners[volumes[subjects[i]]] = i);
      parts.add(new ImageStack.Part(files.get(0), owners));
    } else {
      for (int subject : subjects) {
        try (NiftiReader reader = NiftiReader.openSingle(existing(files.get(subject)))) {
          header.requireSameGrid(reader.header(), FIRST);
        }
        parts.add(new ImageStack.Part(files.get(subject), new int[] {parts.size()}));
      }
    }
    return new Selection(
        header,
        new ImageStack(parts, (long) Float.BYTES * header.grid().voxels() * subjects.length));
  }

  /** Some subjects' images, and the grid that they share. */
  public record Selection(NiftiHeader header, ImageStack stack) {
    /** The voxels that a mask marks; without one, all. */
    public BitSet within(@Nullable Location mask) {
      if (mask != null) {
        return TestedVoxels.readMask(mask, header, FIRST);
      }
      BitSet all = new BitSet();
      all.set(0, header.grid().voxels());
      return all;
    }

    public TestedVoxels tested(BitSet voxels) {
      return new TestedVoxels(header, voxels.stream().toArray());
    }
  }

  private static Location existing(Location file) {
    if (file.status().isEmpty()) {
      throw file.fault(
          "there is no file here. Give each image's path from its table's folder, or in full.");
    }
    file.requireContent();
    return file;
  }

  private static NiftiHeader headerOf(Location file) {
    try (NiftiReader reader = NiftiReader.open(existing(file))) {
      return reader.header();
    }
  }
}
