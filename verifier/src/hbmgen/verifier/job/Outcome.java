package hbmgen.verifier.job;

import hbmgen.verifier.conversion.Handover;
import hbmgen.verifier.documents.Documents;
import hbmgen.verifier.migrations.Migrations;
import hbmgen.verifier.reflect.Errors;
import java.util.List;

/** The result of one run. {@code failure} says what kept it from reaching the entities. */
public record Outcome(Failure failure, List<String> ddl, List<Entity> entities, List<Documents.Result> documents, Handover.Result handover, Migrations.Result migrations) {
  public Outcome(Failure failure, List<String> ddl, List<Entity> entities, List<Documents.Result> documents, Handover.Result handover) {
    this(failure, ddl, entities, documents, handover, null);
  }

  public enum Stage { COMPILE, CONNECT, BOOT, SCHEMA, MIGRATE, CLEANUP }

  record Failure(Stage stage, String message) {}

  /**
   * @param unchecked the members for which no value could be made
   * @param statements how many it takes to read 100 objects with their collections, where that was counted
   */
  public record Entity(String className, String error, List<Difference> differences, List<String> unchecked, Integer statements) {}

  /** @param step what was done last, or null if the object was only saved */
  public record Difference(String path, String saved, String loaded, String step) {}

  public static Outcome failed(Stage stage, Throwable cause, List<String> ddl) {
    return new Outcome(new Failure(stage, Errors.describe(cause)), ddl, List.of(), List.of(), null);
  }
}
