package org.sparsift.io.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparsift.InputException;
import org.sparsift.io.Storage;

/** In these files, ~ stands for a tab and / for a line break. */
class SetFileTest {
  private static final Storage STORAGE = new Storage(new Configuration());

  @TempDir Path folder;

  private List<String> read(String name, String text) throws IOException {
    Path file = Files.writeString(folder.resolve(name), text.replace('~', '\t').replace('/', '\n'));
    FeatureSets sets = SetFile.read(STORAGE.locate(file.toString()));
    return sets.names().stream()
        .map(set -> set + sets.members(set).mapToObj(sets.ids()::get).toList())
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.gmt | A~about A~x~y/B~~y/",
        "a.gmt | # version 2//A~na~x~~y~x~~/B~na~y~~~",
        "a.txt | A~about A~x~y/B~~y/",
        "a.tsv | A~x/B~y/A~y/A~x/",
        "a.txt | A   x/A y/B y/",
        "a.csv | My sets/Pathway;Gene symbol/A;x/A;y/Pathway;Gene symbol/B;y/",
        "a.csv | gene,gs_name,score/x,A,1/y,A,2/y,B,3/",
        "a.txt | \"term\" \"gene\"/\"1\" \"A\" \"x\"/\"2\" \"A\" \"y\"/\"3\" \"B\" \"y\"/"
      })
  void everyFormGivesTheSameSets(String name, String text) throws IOException {
    assertThat(read(name, text)).containsExactly("A[x, y]", "B[y]");
  }

  @Test
  void aSetWithoutMembersIsKept() throws IOException {
    assertThat(read("a.gmt", "A~na/B~na~y")).containsExactly("A[]", "B[y]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.gmt | A~na~x/A~na~y | line 2: the set 'A' is repeated",
        "a.gmt | A~x/B~y | lists no member",
        "a.txt | x/y/z | lists no member",
        "a.tsv | A~x~1/B~y~2 | line 1: it has 3 fields",
        "a.tsv | A~x/~y/B~z | line 2: the set has no name",
        "a.csv | set,id/A,x/B,y,z | line 3: it has more fields",
        "a.csv | A,x/B,\"y | line 2: a quote"
      })
  void aFaultIsNamed(String name, String text, String message) {
    assertThatThrownBy(() -> read(name, text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
