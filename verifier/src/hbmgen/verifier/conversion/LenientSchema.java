package hbmgen.verifier.conversion;

import hbmgen.verifier.reflect.Errors;
import hbmgen.verifier.store.Database;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Creates a schema as Hibernate does, which logs a statement that fails and goes on. */
final class LenientSchema {
  /** @param outcome {@code renamed} if it ran under another name, else {@code skipped} */
  record Refusal(String statement, String error, String outcome) {}

  /** H2's codes for the name of an index and of a constraint that is taken. Some databases ask only within a table. */
  private static final Set<Integer> NAME_TAKEN = Set.of(42111, 90045);
  private static final Set<Integer> NO_TABLE = Set.of(42102, 42103, 42104);
  private static final String NAMED = "(?is)\\b(index|constraint)\\s+(\"[^\"]+\"|\\S+)";

  private LenientSchema() {}

  static List<Refusal> create(List<String> statements, Database database) {
    List<Refusal> refusals = new ArrayList<>();
    for (String written : statements) {
      // Older dialects give a long text the greatest length of H2 1.
      String statement = written.replace("(2147483647)", "(1000000000)");
      SQLException error = attempt(statement, database);
      // The keys of a table that was refused only repeat that.
      if (error == null || !refusals.isEmpty() && NO_TABLE.contains(error.getErrorCode())) continue;
      String renamed = statement.replaceFirst(NAMED, "$1 hbmgen_" + refusals.size());
      boolean ran = NAME_TAKEN.contains(error.getErrorCode()) && attempt(renamed, database) == null;
      String cause = Errors.describe(error).replaceAll("(?s); SQL statement:.*", "");
      refusals.add(new Refusal(statement, cause, ran ? "renamed" : "skipped"));
    }
    return refusals;
  }

  private static SQLException attempt(String statement, Database database) {
    try {
      database.execute(List.of(statement));
      return null;
    } catch (SQLException error) {
      return error.getErrorCode() == 0 && error.getCause() instanceof SQLException cause ? cause : error;
    }
  }
}
