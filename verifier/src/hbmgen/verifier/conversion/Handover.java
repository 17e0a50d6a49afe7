package hbmgen.verifier.conversion;

import hbmgen.verifier.compare.Node;
import hbmgen.verifier.compare.Snapshots;
import hbmgen.verifier.domain.Domain;
import hbmgen.verifier.domain.Domain.EntityType;
import hbmgen.verifier.domain.Rows;
import hbmgen.verifier.job.Job;
import hbmgen.verifier.reflect.Errors;
import hbmgen.verifier.roundtrip.Scenario;
import hbmgen.verifier.store.Database;
import hbmgen.verifier.store.Store;
import hbmgen.verifier.values.Entities;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/**
 * One side of a conversion, on H2. The old mapping writes rows and leaves its database in a script; the new one, which
 * may need another JVM, loads that script. Each describes the schema that it makes and the objects that it reads.
 */
public final class Handover {
  /** @param compared the plan of what both sides read */
  public record Task(boolean writes, String script, Job.Run compared) {}

  /** @param unwritten why an entity has no rows, or fewer than the others */
  public record Result(List<String> schema, List<Reading> readings, List<Unwritten> unwritten) {}

  record Reading(String className, String error, List<Cell> cells) {}

  record Cell(String row, String member, String text) {}

  record Unwritten(String className, String error) {}

  private static final List<String> DESCRIPTIONS = List.of(
      """
      select 'column ' || table_name || '.' || column_name || ' ' || lower(data_type)
        || case when character_maximum_length is not null then '(' || character_maximum_length || ')'
             when data_type = 'NUMERIC' then '(' || numeric_precision || ', ' || numeric_scale || ')' else '' end
        || case when is_nullable = 'NO' then ' not null' else '' end || case when is_identity = 'YES' then ' identity' else '' end
        || coalesce(' default ' || column_default, '')
      from information_schema.columns where table_schema <> 'INFORMATION_SCHEMA'
        and table_name in (select table_name from information_schema.tables where table_type = 'BASE TABLE')""",
      """
      select distinct lower(constraint_type) || ' ' || c.table_name || ' ('
        || (select listagg(column_name, ', ') within group (order by column_name) from information_schema.key_column_usage k
            where k.constraint_name = c.constraint_name) || ')'
        || coalesce(' to ' || (select max(table_name) from information_schema.key_column_usage k
            where k.constraint_name = r.unique_constraint_name), '')
      from information_schema.table_constraints c
      left join information_schema.referential_constraints r on r.constraint_name = c.constraint_name
      where constraint_type <> 'CHECK'
        and c.table_name in (select table_name from information_schema.tables where table_type = 'BASE TABLE')""",
      """
      select 'index ' || i.table_name || ' (' || listagg(column_name, ', ') within group (order by ordinal_position) || ')'
      from information_schema.indexes i join information_schema.index_columns c on c.index_name = i.index_name
      where not is_generated group by i.table_name, i.index_name""",
      "select 'sequence ' || sequence_name || ' step ' || increment from information_schema.sequences");

  private final Database database;
  private final Store store;
  private final ClassLoader loader;

  public Handover(Database database, Store store, ClassLoader loader) {
    this.database = database;
    this.store = store;
    this.loader = loader;
  }

  /** The database has the mapping's tables, and no rows. */
  public Result run(Job.Run run) throws SQLException {
    Task task = run.handover();
    List<String> schema = describeSchema();
    String script = "'" + task.script().replace("'", "''") + "'";
    List<Unwritten> unwritten = task.writes() ? write(new Domain(run, loader, true)) : List.of();
    database.execute(task.writes() ? List.of("script to " + script) : List.of("drop all objects", "runscript from " + script));
    Domain domain = new Domain(task.compared(), loader, true);
    return new Result(schema, domain.concreteTypesOf(Object.class).stream().map(entity -> read(entity, domain)).toList(), unwritten);
  }

  private List<String> describeSchema() throws SQLException {
    List<String> lines = new ArrayList<>();
    try (Connection connection = database.borrow(); Statement statement = connection.createStatement()) {
      for (String query : DESCRIPTIONS) {
        try (ResultSet rows = statement.executeQuery(query)) {
          while (rows.next()) lines.add(rows.getString(1));
        }
      }
    }
    return lines;
  }

  private List<Unwritten> write(Domain domain) {
    Rows rows = new Rows(domain, store);
    Entities entities = new Entities(domain, store, rows);
    List<Unwritten> unwritten = new ArrayList<>();
    for (EntityType entity : domain.concreteTypesOf(Object.class)) {
      Scenario scenario = new Scenario(entity, domain, store, entities, rows);
      scenario.save();
      if (scenario.error != null) unwritten.add(new Unwritten(entity.type.getName(), scenario.error));
    }
    return unwritten;
  }

  private Reading read(EntityType entity, Domain domain) {
    Rows rows = new Rows(domain, store);
    List<Cell> cells = new ArrayList<>();
    try (Store.Session session = store.open()) {
      for (Object found : session.findAll(entity.type)) {
        Object object = rows.unwrap(found);
        if (object.getClass() != entity.type) continue;
        String label = rows.label(object);
        cells.add(new Cell(label, "", "a row"));
        Node.Struct state = (Node.Struct) new Snapshots(domain, rows, false).ofEntity(object).root();
        state.parts().forEach((member, node) -> cells.add(new Cell(label, member, node.text())));
      }
      return new Reading(entity.type.getName(), null, cells);
    } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError error) {
      return new Reading(entity.type.getName(), Errors.describe(error), List.of());
    }
  }
}
