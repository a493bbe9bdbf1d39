package org.sparsift.job.options;

import java.lang.reflect.Field;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Lists a job's options under their headings. Picocli's own groups would change how they parse. */
public final class GroupedHelp {
  /** The heading of what every job takes, which comes last. */
  static final String COMMON = "Output and running";

  private GroupedHelp() {}

  public static void register(CommandLine command) {
    for (CommandLine job : command.getSubcommands().values()) {
      job.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, GroupedHelp::render);
    }
  }

  private static String render(Help help) {
    Map<String, List<OptionSpec>> groups =
        help.commandSpec().options().stream()
            .collect(
                Collectors.groupingBy(
                    GroupedHelp::heading, LinkedHashMap::new, Collectors.toList()));
    groups.put(COMMON, groups.remove(COMMON));
    return groups.entrySet().stream()
        .map(
            group ->
                help.createHeading("%n" + group.getKey() + ":%n")
                    + help.optionListExcludingGroups(group.getValue()))
        .collect(Collectors.joining());
  }

  private static String heading(OptionSpec option) {
    if (!(option.userObject() instanceof Field field)) {
      return COMMON;
    }
    HelpGroup own = field.getAnnotation(HelpGroup.class);
    HelpGroup group = own == null ? field.getDeclaringClass().getAnnotation(HelpGroup.class) : own;
    return group == null ? COMMON : group.value();
  }
}
