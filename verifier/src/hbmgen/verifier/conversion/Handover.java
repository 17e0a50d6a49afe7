package hbmgen.verifier.conversion;

import hbmgen.verifier.behaviour.Trait;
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
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/**
 * One side of a conversion, on H2. The old mapping writes rows and leaves its database in a script; the new one, which
 * may need another JVM, loads that script. Each describes the schema that it makes, its behaviour and the objects that it reads.
 */
public final class Handover {
  /** @param compared the plan of what both sides read */
  public record Task(boolean writes, String script, Job.Run compared) {
    /** The new mapping has nothing to read where the old one failed. */
    public boolean canStart() {
      return writes || Files.exists(Path.of(script));
    }
  }

  /** @param unwritten why an entity has no rows, or fewer than the others */
  public record Result(Catalog catalog, List<LenientSchema.Refusal> refusals, List<Trait> behaviour, List<Reading> readings, List<Unwritten> unwritten) {}

  record Reading(String className, String error, List<Cell> cells) {}

  record Cell(String row, String member, String text) {}

  record Unwritten(String className, String error) {}

  private final Database database;
  private final Store store;
  private final ClassLoader loader;

  public Handover(Database database, Store store, ClassLoader loader) {
    this.database = database;
    this.store = store;
    this.loader = loader;
  }

  public Result run(Job.Run run) throws SQLException {
    Task task = run.handover();
    List<LenientSchema.Refusal> refusals = LenientSchema.create(store.ddl(), database);
    Catalog catalog = Catalog.of(database);
    String script = "'" + task.script().replace("'", "''") + "'";
    List<Unwritten> unwritten = task.writes() ? write(new Domain(run, loader, true)) : List.of();
    database.execute(task.writes() ? List.of("script to " + script) : List.of("drop all objects", "runscript from " + script));
    Domain domain = new Domain(task.compared(), loader, true);
    List<Reading> readings = domain.concreteTypesOf(Object.class).stream().map(entity -> read(entity, domain)).toList();
    return new Result(catalog, refusals, store.behaviour(), readings, unwritten);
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
